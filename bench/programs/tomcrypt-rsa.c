/* Applies the RSA private key in a DER file 100 times over, and prints the result's bytes. */
#define LTM_DESC
#include <stdio.h>

#include <tomcrypt.h>

int main(int argc, char **argv)
{
    unsigned char der[8192], block[1024] = {1, 2, 3};
    unsigned long length = 3;
    rsa_key key;
    ltc_mp = ltm_desc;
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (file == NULL)
        return 2;
    const size_t size = fread(der, 1, sizeof der, file);
    if (fclose(file) != 0 || rsa_import(der, size, &key) != CRYPT_OK)
        return 1;
    for (int i = 0; i < 100; i++) {
        const unsigned long given = length;
        length = sizeof block;
        if (rsa_exptmod(block, given, block, &length, PK_PRIVATE, &key) != CRYPT_OK)
            return 1;
    }
    rsa_free(&key);
    return fwrite(block, 1, length, stdout) != length;
}
