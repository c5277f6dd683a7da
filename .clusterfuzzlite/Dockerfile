FROM gcr.io/oss-fuzz-base/base-builder:v1
RUN apt-get update && apt-get install -y --no-install-recommends \
    autoconf automake libtool make pkg-config zip libgmp-dev libtommath-dev
COPY . $SRC/bigmul
WORKDIR $SRC/bigmul
COPY .clusterfuzzlite/build.sh $SRC/
