package org.headroom.internal.base.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Picks the kernels that this JVM can run. */
public final class KernelChoice {
    /** Without the instruction, {@code Math.fma} is emulated and a thousand times slower. */
    static final boolean HARDWARE_FMA = hardwareFma();

    private static volatile boolean simdInUse;

    private KernelChoice() {}

    /** Whether this JVM has already paid for compiling the SIMD kernels, or is about to. */
    public static boolean isSimdInUse() {
        return simdInUse;
    }

    /** Whether the Vector API is present and {@code -Dheadroom.kernels=portable} is not set. */
    public static boolean hasSimd() {
        return HARDWARE_FMA
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && !"portable".equals(System.getProperty("headroom.kernels"));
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

    private static boolean hardwareFma() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }

    /** The width of the processor's vectors; that of AVX2 where the JVM does not tell. */
    public static int vectorBytes() {
        try {
            return Integer.parseInt(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("MaxVectorSize")
                    .getValue());
        } catch (IllegalArgumentException | LinkageError unknown) {
            return 32;
        }
    }
}
