/* This is the only file that knows about CPUs. It chooses the best kernel that the CPU can run,
 * once, unless MIMECODEC_KERNEL names another. */
#include "kernel.h"
#include "mimecodec.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static bool always(void)
{
    return true;
}

#ifdef HAVE_AVX2
#include <cpuid.h>

/* We ask the CPU ourselves. __builtin_cpu_supports() runs CPUID in a constructor, and under a
 * hypervisor that slows the start of the header tools too, which need no kernel. */
static bool x86_has(unsigned saved_state, unsigned leaf7_ebx, unsigned leaf7_ecx)
{
    const unsigned leaf1_ecx = bit_OSXSAVE | bit_AVX | bit_POPCNT;
    unsigned a, b, c, d;

    __cpuid(1, a, b, c, d);
    if ((c & leaf1_ecx) != leaf1_ecx)
        return false;
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    if ((a & saved_state) != saved_state)
        return false;
    /* XSAVE is described in leaf 13, so leaf 7 exists. */
    __cpuid_count(7, 0, a, b, c, d);
    leaf7_ebx |= bit_AVX2 | bit_BMI | bit_BMI2;
    return (b & leaf7_ebx) == leaf7_ebx && (c & leaf7_ecx) == leaf7_ecx;
}

/* The bits of XCR0 that show the system to save these registers. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

static bool has_avx2(void)
{
    return x86_has(SAVES_YMM, 0, 0);
}
#endif

#ifdef HAVE_AVX512
static bool has_avx512(void)
{
    return x86_has(SAVES_ZMM, bit_AVX512F | bit_AVX512BW | bit_AVX512VL,
                   bit_AVX512VBMI | bit_AVX512VBMI2);
}
#endif

#define KERNEL(isa, test)                                                                          \
    {                                                                                              \
        .name = #isa, .usable = (test), .base64_encode = mci_base64_encode_##isa,                  \
        .base64_decode = mci_base64_decode_##isa, .qp_escape = mci_qp_escape_##isa,                \
        .qp_wrap = mci_qp_wrap_##isa, .qp_decode = mci_qp_decode_##isa                             \
    }

static const struct kernel kernels[] = {
#ifdef HAVE_AVX512
    KERNEL(avx512, has_avx512),
#endif
#ifdef HAVE_AVX2
    KERNEL(avx2, has_avx2),
#endif
#ifdef HAVE_NEON
    KERNEL(neon, always),
#endif
    KERNEL(scalar, always),
};

/* The scanners are in the same order as the kernels. */
static const struct scanner *const scanners[] = {
#ifdef HAVE_AVX512
    &mci_scanner_avx512,
#endif
#ifdef HAVE_AVX2
    &mci_scanner_avx2,
#endif
#ifdef HAVE_NEON
    &mci_scanner_neon,
#endif
    &mci_scanner_scalar,
};

const struct kernel *mci_kernel_at(size_t index)
{
    return index < sizeof kernels / sizeof *kernels ? &kernels[index] : NULL;
}

static bool is_wanted(const struct kernel *kernel)
{
    const char *const wanted = getenv("MIMECODEC_KERNEL");
    return !wanted || !*wanted || strcmp(wanted, kernel->name) == 0;
}

static const struct kernel *choose(void)
{
    const struct kernel *kernel;

    for (size_t i = 0; (kernel = mci_kernel_at(i)); i++)
        if (is_wanted(kernel) && kernel->usable())
            return kernel;
    for (kernel = kernels; !kernel->usable();)
        kernel++;
    return kernel;
}

/* Threads that race to set it all store the same value. */
static const struct kernel *_Atomic chosen;

const struct kernel *mci_kernel_chosen(void)
{
    const struct kernel *kernel = atomic_load(&chosen);

    if (!kernel) {
        kernel = choose();
        atomic_store(&chosen, kernel);
    }
    return kernel;
}

const struct kernel *mci_kernel_for(uint64_t size)
{
    enum { WORTH_ASKING = 65536 };

    return size >= WORTH_ASKING || atomic_load(&chosen)
               ? mci_kernel_chosen()
               : &kernels[sizeof kernels / sizeof *kernels - 1];
}

const struct scanner *mci_scanner_for(uint64_t size)
{
    return scanners[mci_kernel_for(size) - kernels];
}

const char *mc_kernel(void)
{
    const struct kernel *const kernel = mci_kernel_chosen();
    return is_wanted(kernel) ? kernel->name : NULL;
}
