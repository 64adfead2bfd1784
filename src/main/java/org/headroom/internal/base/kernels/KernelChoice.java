package org.headroom.internal.base.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Picks the kernels that this JVM can run. */
public final class KernelChoice {
    /** Without the instruction, {@code Math.fma} is emulated and a thousand times slower. */
    static final boolean HARDWARE_FMA =
            vmOption("UseFMA").map(Boolean::parseBoolean).orElse(false);

    private static volatile boolean simdInUse;

    private KernelChoice() {}

    /** Whether this JVM has already paid for compiling the SIMD kernels, or is about to. */
    public static boolean isSimdInUse() {
        return simdInUse;
    }

    /** Whether the Vector API is present and {@code -Dheadroom.kernels=portable} is not set. */
    public static boolean hasSimd() {
        return HARDWARE_FMA && !"portable".equals(System.getProperty("headroom.kernels")) && VectorModule.IS_PRESENT;
    }

    public static Kernels best() {
        if (!hasSimd()) {
            return portable();
        }
        simdInUse = true;
        try {
            // By name, so that nothing else links against the incubating module.
            return Class.forName(KernelChoice.class.getPackageName() + ".SimdKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError incompatibleVectorApi) {
            return portable();
        }
    }

    public static Kernels portable() {
        return new PortableKernels();
    }

    /** Empty where the JVM does not tell. */
    private static Optional<String> vmOption(String name) {
        try {
            return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .map(vm -> vm.getVMOption(name).getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return Optional.empty();
        }
    }

    /** The width of the processor's vectors; that of AVX2 where the JVM does not tell. */
    public static int vectorBytes() {
        return vmOption("MaxVectorSize").map(Integer::parseInt).orElse(32);
    }
}
