package dev.beacon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows between packages that {@code docs/architecture.md} draws. */
class ArchitectureTests {

    private static final JavaClasses BEACON = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.beacon");

    /** Each package may use {@code support} too; {@code api} is {@code dev.beacon} itself. */
    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("support", ""),
            Map.entry("api", ""),
            Map.entry("pattern", ""),
            Map.entry("match", "pattern"),
            Map.entry("dsl", "api"),
            Map.entry("handler", "api pattern"),
            Map.entry("middleware", "api handler"),
            Map.entry("table", "api pattern match handler middleware"),
            Map.entry("compile", "api dsl pattern match handler middleware table"),
            Map.entry("web", "api pattern handler middleware table"),
            Map.entry("security", "api middleware table web"),
            Map.entry("yaml", "api pattern handler middleware table compile"),
            Map.entry("thymeleaf", "api"),
            Map.entry("inspect", "api pattern handler middleware table web yaml"),
            Map.entry("test", "api pattern dsl handler middleware table compile"));

    @Test
    void packagesUseOnlyWhatTheyMay() {
        assertThat(BEACON).allSatisfy(type -> {
            String own = packageOf(type);
            if (!own.equals("autoconfigure")) {
                assertThat(MAY_USE).containsKey(own);
                assertThat(type.getDirectDependenciesFromSelf().stream()
                                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                                .filter(target -> target.getName().startsWith("dev.beacon."))
                                .map(ArchitectureTests::packageOf)
                                .distinct())
                        .as("the packages that %s uses", type.getName())
                        .isSubsetOf(List.of((own + " support " + MAY_USE.get(own)).split(" ", -1)));
            }
        });
    }

    private static String packageOf(JavaClass type) {
        List<String> names = List.of(type.getPackageName().split("\\.", -1));
        return names.size() == 2 ? "api" : names.get(2);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.beacon.(*)..").should().beFreeOfCycles().check(BEACON);
    }

    @Test
    void matchingKnowsNothingOfSpringOrServlets() {
        classes()
                .that()
                .resideInAnyPackage("dev.beacon.pattern..", "dev.beacon.match..", "dev.beacon.support..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "dev.beacon..", "com.google.re2j..", "org.jspecify..")
                .check(BEACON);
    }

    @ParameterizedTest
    @CsvSource({
        "org.springframework.security.., dev.beacon.security..",
        "org.springframework.boot.actuate.., dev.beacon.inspect..",
        "org.springdoc.., dev.beacon.inspect..",
        "io.github.bucket4j.., dev.beacon.middleware..",
        "com.github.benmanes.., dev.beacon.middleware..",
        "org.springframework.data.., dev.beacon.middleware..",
        "org.thymeleaf.., dev.beacon.thymeleaf..",
        "org.assertj.., dev.beacon.test.."
    })
    void optionalLibrariesStayInTheirPackages(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackages(home, "dev.beacon.autoconfigure..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(BEACON);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(BEACON.stream().map(JavaClass::getPackage).distinct())
                .allMatch(owner -> owner.isAnnotatedWith(NullMarked.class));
    }
}
