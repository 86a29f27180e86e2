package dev.beacon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the areas of the code, and the arrows between them. */
class ArchitectureTests {

    private static final JavaClasses BEACON = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.beacon");

    /** What each area may use, besides the API and {@code support}. */
    private static final Map<String, Set<String>> MAY_USE = Map.of(
            "path", Set.of(),
            "table", Set.of("path"),
            "declare", Set.of("table"),
            "serve", Set.of("table", "path"),
            "security", Set.of("serve", "table", "path"),
            "compile", Set.of("declare", "serve", "table", "path"),
            "inspect", Set.of("declare", "security", "serve", "table", "path"));

    /** These put the areas together, for an application or for a test, and no area uses them. */
    private static final Set<String> ON_TOP = Set.of("autoconfigure", "test");

    @Test
    void thereAreNoOtherAreas() {
        assertThat(BEACON.stream().map(ArchitectureTests::areaOf).distinct())
                .filteredOn(area -> !MAY_USE.containsKey(area) && !ON_TOP.contains(area))
                .containsExactlyInAnyOrder("api", "support");
    }

    @Test
    void areasUseOnlyWhatTheyMay() {
        assertThat(BEACON.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(dependency -> !mayUse(
                                dependency.getOriginClass(),
                                dependency.getTargetClass().getBaseComponentType()))
                        .map(dependency -> dependency.getOriginClass().getName() + " -> "
                                + dependency.getTargetClass().getName())
                        .distinct())
                .isEmpty();
    }

    private static boolean mayUse(JavaClass user, JavaClass used) {
        if (!used.getName().startsWith("dev.beacon.") || ON_TOP.contains(areaOf(user))) {
            return true;
        }
        return List.of(areaOf(user), "api", "support").contains(areaOf(used))
                || MAY_USE.getOrDefault(areaOf(user), Set.of()).contains(areaOf(used));
    }

    @Test
    void onlyTheExportWritesWhatDeclareReads() {
        noClasses()
                .that()
                .resideInAPackage("dev.beacon.inspect..")
                .and()
                .resideOutsideOfPackage("dev.beacon.inspect.export")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.beacon.declare..")
                .check(BEACON);
    }

    @Test
    void noInternalFolderIsAHeap() {
        assertThat(BEACON.stream()
                        .filter(type -> type.isTopLevelClass()
                                && !type.getSimpleName().equals("package-info")
                                && !areaOf(type).equals("api"))
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((folder, files) -> assertThat(files).as(folder).isLessThanOrEqualTo(30));
    }

    private static String areaOf(JavaClass type) {
        List<String> names = List.of(type.getPackageName().split("\\.", -1));
        return names.size() == 2 ? "api" : names.get(2);
    }

    @Test
    void matchingKnowsNothingOfServletsOrBeans() {
        classes()
                .that()
                .resideInAnyPackage("dev.beacon.path..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java..",
                        "dev.beacon.path..",
                        "dev.beacon.support..",
                        "com.google.re2j..",
                        "org.jspecify..",
                        "org.springframework.util",
                        "org.springframework.web.util..",
                        "org.springframework.http.server")
                .check(BEACON);
    }

    @ParameterizedTest
    @CsvSource({
        "org.springframework.security.., dev.beacon.security.. dev.beacon.inspect.rules..",
        "org.springframework.boot.actuate.., dev.beacon.inspect..",
        "org.springdoc.., dev.beacon.inspect..",
        "io.github.bucket4j.., dev.beacon.serve.throttle..",
        "com.github.benmanes.., dev.beacon.serve.throttle..",
        "org.springframework.data.redis.., dev.beacon.serve.throttle..",
        "org.springframework.data.rest.., dev.beacon.inspect..",
        "kotlin.., dev.beacon.table.kotlin..",
        "org.thymeleaf.., dev.beacon.serve.thymeleaf.. dev.beacon.compile.thymeleaf..",
        "org.assertj.., dev.beacon.test.."
    })
    void optionalLibrariesStayInTheirPackages(String library, String homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages((homes + " dev.beacon.autoconfigure..").split(" ", -1))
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
