package dev.beacon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows between packages that {@code docs/architecture.md} draws. */
class ArchitectureTests {

    private static final JavaClasses BEACON = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.beacon");

    /** A row of the table of packages: its name, its job, and what it uses. */
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z]+)` \\|[^|]*\\|([^|]*)\\|$");

    @Test
    void packagesUseOnlyWhatTheyMay() throws IOException {
        Map<String, Set<String>> drawn = new TreeMap<>();
        ROW.matcher(Files.readString(Path.of("../docs/architecture.md")))
                .results()
                .forEach(row -> drawn.put(
                        row.group(1),
                        Pattern.compile("`(\\w+)`")
                                .matcher(row.group(2))
                                .results()
                                .map(used -> used.group(1))
                                .collect(Collectors.toSet())));
        Map<String, Set<String>> used = new TreeMap<>();
        for (JavaClass type : BEACON) {
            used.computeIfAbsent(packageOf(type), own -> new TreeSet<>())
                    .addAll(type.getDirectDependenciesFromSelf().stream()
                            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                            .filter(target -> target.getName().startsWith("dev.beacon."))
                            .map(ArchitectureTests::packageOf)
                            .filter(target ->
                                    !List.of(packageOf(type), "api", "support").contains(target))
                            .toList());
        }
        assertThat(used.remove("api")).isEmpty();
        assertThat(drawn.keySet()).isEqualTo(used.keySet());
        used.remove("autoconfigure");
        used.forEach((own, targets) ->
                assertThat(targets).as("the packages that %s uses", own).isSubsetOf(drawn.get(own)));
    }

    @Test
    void noInternalFolderIsAHeap() {
        assertThat(BEACON.stream()
                        .filter(type -> type.isTopLevelClass()
                                && !type.getSimpleName().equals("package-info")
                                && !packageOf(type).equals("api"))
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((folder, files) -> assertThat(files).as(folder).isLessThanOrEqualTo(30));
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
    void matchingKnowsNothingOfServletsOrBeans() {
        classes()
                .that()
                .resideInAnyPackage("dev.beacon.path..", "dev.beacon.path.tree..", "dev.beacon.support..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java..",
                        "dev.beacon.path..",
                        "dev.beacon.path.tree..",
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
        "org.springframework.security.., dev.beacon.security..",
        "org.springframework.boot.actuate.., dev.beacon.inspect..",
        "org.springdoc.., dev.beacon.inspect..",
        "io.github.bucket4j.., dev.beacon.serve.throttle..",
        "com.github.benmanes.., dev.beacon.serve.throttle..",
        "org.springframework.data.., dev.beacon.serve.throttle..",
        "kotlin.., dev.beacon.table.kotlin..",
        "org.thymeleaf.., dev.beacon.serve.thymeleaf..",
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
