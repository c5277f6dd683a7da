/* A library whose functions only have libtommath's names, if LIBRARY is defined; otherwise its
 * user. */
#include <stdio.h>

long mp_mul(long a, long b, long c, long d, long e, long f, long g);
double mp_sqrt(double x);

#ifdef LIBRARY
long mp_mul(long a, long b, long c, long d, long e, long f, long g)
{
    return a * b * c * d * e * f * g;
}

double mp_sqrt(double x)
{
    return x / 7;
}
#else
int main(void)
{
    return printf("%ld %g\n", mp_mul(1, 2, 3, 4, 5, 6, 7), mp_sqrt(49)) < 0;
}
#endif
