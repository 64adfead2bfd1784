package org.headroom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.headroom");

    private static String layer(JavaClass type) {
        return type.getPackageName().replaceFirst("^org\\.headroom\\.(internal\\.)?", "");
    }

    @Test
    void eachPackageUsesOnlyThoseAboveItInTheManual() throws IOException {
        String manual = Files.readString(Path.of("docs/architecture.md"));
        List<String> layers = Pattern.compile("`([a-z.]+)`")
                .matcher(manual.substring(manual.indexOf("| layer"), manual.indexOf("## Where")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getSimpleName().equals("package-info"))
                        .map(ArchitectureTest::layer)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(layers);
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> layers.indexOf(layer(use.getTargetClass().getBaseComponentType()))
                                > layers.indexOf(layer(use.getOriginClass()))))
                .isEmpty();
    }

    @Test
    void eachPackageSaysWhatItIsFor() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .exists());
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void sparkAndTheVectorApiEachHaveOneUser() {
        noClasses()
                .that()
                .haveNameNotMatching(".*SparkBackend.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark..")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameNotMatching(".*Simd[A-Za-z]*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void thePublicSurfaceIsTheDocumentedOneAndExposesNothingInternal() throws IOException {
        String manual = Files.readString(Path.of("docs/library.md"));
        List<Class<?>> surface = CLASSES.stream()
                .filter(type -> !type.getPackageName().contains("internal"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> java.lang.reflect.Modifier.isPublic(type.getModifiers()))
                .toList();
        assertThat(surface).isNotEmpty().allSatisfy(type -> {
            assertThat(manual).contains(type.getSimpleName() + "`");
            assertThat(Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getConstructors())))
                    .noneMatch(member -> member.toGenericString().contains("headroom.internal"));
        });
    }
}
