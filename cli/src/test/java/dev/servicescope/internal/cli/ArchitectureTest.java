package dev.servicescope.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.servicescope");

    @Test
    void importsPointFromTheCommandLineTowardsTheParser() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("api")
                .definedBy("dev.servicescope")
                .layer("cli")
                .definedBy("..internal.cli..")
                .layer("web")
                .definedBy("..internal.web..")
                .layer("report")
                .definedBy("..internal.report..")
                .layer("replay")
                .definedBy("..internal.replay..")
                .layer("parser")
                .definedBy("..internal.parser..")
                .whereLayer("api")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("web")
                .mayOnlyBeAccessedByLayers("cli", "api")
                .whereLayer("report")
                .mayOnlyBeAccessedByLayers("web", "cli", "api")
                .whereLayer("replay")
                .mayOnlyBeAccessedByLayers("report", "web", "cli", "api")
                .check(SOURCE);
    }

    @Test
    void theEngineKnowsNothingOfLogsOrOfWhatDrivesIt() {
        noClasses()
                .that()
                .resideInAPackage("..replay.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..parser.evidence..",
                        "..parser.text..",
                        "..parser.message..",
                        "..replay.history..",
                        "..replay.scenario..",
                        "..replay.diagnosis..")
                .check(SOURCE);
    }

    @Test
    void historyKnowsNothingOfCauses() {
        noClasses()
                .that()
                .resideInAPackage("..replay.history..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..replay.diagnosis..", "..replay.finding..")
                .check(SOURCE);
    }

    /** The incident package gathers the lines that report a failure, such as a refusal or the kill after an ANR. */
    @Test
    void theDiagnosisGetsLifecycleFactsOnlyFromTheHistory() {
        noClasses()
                .that()
                .resideInAPackage("..replay.diagnosis..")
                .and()
                .resideOutsideOfPackage("..diagnosis.incident..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(ProcessEvidence|ServiceEvidence)(\\$.*)?")
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAPackage("..replay.diagnosis..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.(history\\.(build|store)\\..*|ServicesDump|DumpedService.*|Reboot|"
                                + "ProcessEvidence\\$(Started|Attached|Died|Frozen|ForceStopped)|ServiceEvidence\\$(Created|Destroyed|RestartScheduled|Foreground.*))")
                .check(SOURCE);
    }

    @Test
    void replayKnowsNothingOfFilesOrHttp() {
        noClasses()
                .that()
                .resideInAPackage("..internal.replay..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "io.javalin..")
                .check(SOURCE);
    }

    @Test
    void onlyFourClassesAreOutsideInternal() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.servicescope.internal..")
                .and()
                .arePublic()
                .should()
                .haveNameMatching("dev\\.servicescope\\.(ServiceScope|Incident|Service|Triage)")
                .check(SOURCE);
    }

    @Test
    void thereIsNoStaticMutableField() {
        fields().that().areStatic().should().beFinal().check(SOURCE);
    }
}
