/* Changes an ELF library as -Bsymbolic-functions would have: no reference to a function of its own
 * is left to the dynamic linker. All else stays, its variables and its build ID too. usage:
 * close-library FILE */
#include <elf.h>
#include <fcntl.h>
#include <stddef.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __x86_64__
enum { RELATIVE = R_X86_64_RELATIVE };
#else
enum { RELATIVE = R_AARCH64_RELATIVE };
#endif

static void bind_locally(Elf64_Rela *relocations, size_t count, const Elf64_Sym *symbols)
{
    for (Elf64_Rela *r = relocations; r < relocations + count; r++) {
        const Elf64_Sym *symbol = &symbols[ELF64_R_SYM(r->r_info)];
        if (ELF64_ST_TYPE(symbol->st_info) == STT_FUNC && symbol->st_shndx != SHN_UNDEF)
            *r = (Elf64_Rela){r->r_offset, RELATIVE, r->r_addend + (Elf64_Sxword)symbol->st_value};
    }
}

/* The relocations of calls may be of one type only. So they join the others, which they follow. */
static int merge_relocations(Elf64_Dyn *entry)
{
    Elf64_Xword *tags[DT_NUM] = {NULL};
    for (; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag < DT_NUM)
            tags[entry->d_tag] = &entry->d_un.d_val;
    }
    if (!tags[DT_RELA] || !tags[DT_RELASZ] || !tags[DT_JMPREL] || !tags[DT_PLTRELSZ] ||
        *tags[DT_RELA] + *tags[DT_RELASZ] != *tags[DT_JMPREL])
        return 1;
    *tags[DT_RELASZ] += *tags[DT_PLTRELSZ];
    *tags[DT_JMPREL] += *tags[DT_PLTRELSZ];
    *tags[DT_PLTRELSZ] = 0;
    return 0;
}

int main(int argc, char **argv)
{
    const int file = argc == 2 ? open(argv[1], O_RDWR) : -1;
    char *bytes =
        mmap(NULL, (size_t)lseek(file, 0, SEEK_END), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (bytes == MAP_FAILED)
        return 1;
    const Elf64_Ehdr *header = (const void *)bytes;
    const Elf64_Shdr *sections = (const void *)(bytes + header->e_shoff);
    int status = 1;
    for (const Elf64_Shdr *s = sections; s < sections + header->e_shnum; s++) {
        if (s->sh_type == SHT_RELA)
            bind_locally((void *)(bytes + s->sh_offset), s->sh_size / sizeof(Elf64_Rela),
                         (const void *)(bytes + sections[s->sh_link].sh_offset));
        else if (s->sh_type == SHT_DYNAMIC)
            status = merge_relocations((void *)(bytes + s->sh_offset));
    }
    return status;
}
