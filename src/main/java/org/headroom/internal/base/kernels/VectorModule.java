package org.headroom.internal.base.kernels;

/**
 * Finds the Vector API. Java prints a warning for an incubating module that is added at the start, so the launchers let Headroom load it later, as Java does for its own agents.
 */
final class VectorModule {
    static final boolean IS_PRESENT = find();

    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    private static boolean find() {
        try {
            return ModuleLayer.boot().findModule(NAME).isPresent()
                    || Class.forName("jdk.internal.module.Modules")
                                    .getMethod("loadModule", String.class)
                                    .invoke(null, NAME)
                            != null;
        } catch (ReflectiveOperationException notExportedOrAbsent) {
            return false;
        }
    }
}
