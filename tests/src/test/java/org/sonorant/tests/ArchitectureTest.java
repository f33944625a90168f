package org.sonorant.tests;

import static java.util.Map.entry;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the directions that {@code docs/building/architecture.md} gives. */
class ArchitectureTest {
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            entry("audio-io", List.of()),
            entry("neural", List.of()),
            entry("frontend", List.of("neural")),
            entry("text", List.of("neural")),
            entry("hub", List.of("neural")),
            entry("models", List.of("neural", "hub", "frontend", "text")),
            entry("refiner", List.of("neural", "hub", "frontend", "models")),
            entry("decoder", List.of("audio-io", "neural", "hub", "frontend", "text", "models", "refiner")),
            entry("transcript", List.of("text", "decoder")),
            entry("server", List.of("audio-io", "text", "models", "decoder", "transcript")),
            entry("kafka-bridge", List.of("audio-io", "models", "decoder", "transcript")),
            entry(
                    "evaluation",
                    List.of("audio-io", "frontend", "text", "models", "decoder", "transcript", "kafka-bridge")),
            entry(
                    "training",
                    List.of("audio-io", "neural", "hub", "frontend", "text", "models", "decoder", "evaluation")),
            entry(
                    "cli",
                    List.of(
                            "audio-io",
                            "hub",
                            "frontend",
                            "text",
                            "models",
                            "refiner",
                            "decoder",
                            "transcript",
                            "server",
                            "kafka-bridge",
                            "evaluation",
                            "training")));

    private static JavaClasses classes;

    @BeforeAll
    static void importAll() {
        classes = new ClassFileImporter()
                .importPaths(MAY_USE.keySet().stream()
                        .map(module -> Project.ROOT.resolve(module + "/target/classes"))
                        .toList());
    }

    @Test
    void aModuleUsesOnlyThoseBelowIt() {
        assertThat(classes.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> classes.contain(use.getTargetClass().getName()))
                        .filter(use -> !mayUse(moduleOf(use.getOriginClass()), moduleOf(use.getTargetClass()))))
                .isEmpty();
    }

    /** The module path would refuse the two jars. */
    @Test
    void noPackageIsSplitBetweenJars() {
        Map<String, Set<String>> modulesOfPackages = classes.stream()
                .collect(groupingBy(JavaClass::getPackageName, mapping(type -> moduleOf(type), toSet())));

        assertThat(modulesOfPackages)
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    @Test
    void internalPackagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("org.sonorant.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(classes);
    }

    @Test
    void theSearchKnowsNoFamilyAndNoRing() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage("org.sonorant.internal.search", "org.sonorant.internal.graph")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.sonorant.internal.acoustic.*", "..research..", "com.lmax..")
                .check(classes);
    }

    @Test
    void theResearchFamiliesAreReachedOnlyThroughTheirRegistry() {
        assertThat(classes.stream()
                        .filter(type -> !isResearch(type))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(Dependency::getTargetClass)
                        .filter(ArchitectureTest::isResearch)
                        .map(JavaClass::getSimpleName))
                .isNotEmpty()
                .isSubsetOf("ResearchFamilies", "ResearchModels", "SegmentCommand");
    }

    @Test
    void theApiShowsNothingInternal() {
        assertThat(classes.stream()
                        .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal)))
                .isEmpty();
    }

    private static boolean mayUse(String module, String other) {
        return module.equals(other) || MAY_USE.get(module).contains(other);
    }

    private static boolean isResearch(JavaClass type) {
        return type.getPackageName().contains(".research");
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith("org.sonorant.internal");
    }

    private static String moduleOf(JavaClass type) {
        return type.getSource().orElseThrow().getUri().getPath().replaceFirst(".*/([^/]+)/target/classes/.*", "$1");
    }
}
