package dev.servicescope.internal.replay.diagnosis.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.app.AppReader;
import dev.servicescope.internal.replay.diagnosis.code.check.AppCheck;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way to miss startForeground, and each sound look-alike, in Java and Kotlin, as class files and as DEX. */
class PatternsTest {
    // service | reaches | the first suspect: strong, weak, or none | words of its reason
    private static final String PATTERNS = """
        Guarded       | some-paths | strong | skips startForeground when Account.current() is null
        StaticFlag    | some-paths | strong | when StaticFlag.started is true
        StopAction    | some-paths | strong | stops the service before startForeground when the intent's action is "stop"
        StopButton    | some-paths | strong | is "stop", as with the start at StopButton
        MissingExtra  | never      | strong | when the extra "path" is null
        CatchReturns  | some-paths | strong | catches IllegalStateException and returns
        AfterBinding  | some-paths | strong | when AfterBinding.account is null
        StopIfRunning | some-paths | strong | when the intent's action is not null
        FilledByLambda| some-paths | strong | when the extra "path" is null
        Posted        | later      | strong | only when a task or callback runs
        AfterLoading  | later      | strong | only when a task or callback runs
        Silent        | never      | strong | nothing in Silent calls startForeground
        OwnName       | never      | strong | nothing in OwnName calls startForeground
        Swallowing    | always     | weak   | on the way to startForeground
        Slow          | always     | weak   | through Account.refresh()
        Raced         | always     | weak   | calls stopService
        RacedByIntent | always     | weak   | without a start id on the action "stop"
        Demoted       | always     | weak   | only from onCreate
        Sound         | always     | none   |
        ByEnum        | always     | none   |
        GuardInExtra  | always     | none   |
        SelfStarted   | always     | none   |
        """;

    static Stream<Arguments> patterns() {
        return Stream.of(Shop.values())
                .flatMap(shop -> PATTERNS.lines()
                        .map(line -> line.split(" *\\| *", -1))
                        .map(row -> Arguments.of(shop, row[0], row[1], row[2], row[3])));
    }

    @ParameterizedTest(name = "{1} in {0}")
    @MethodSource("patterns")
    void theFirstSuspectIsTheMarkedLine(Shop shop, String service, String reaches, String strength, String why)
            throws IOException {
        CodeVerdict code = Shop.finding(Shop.crash(service), shop.file()).code();

        assertThat(Ids.of(code.reaches())).as("%s", code).isEqualTo(reaches);
        if (strength.equals("none")) {
            assertThat(code.suspects())
                    .allMatch(suspect -> suspect.why().endsWith("comes from elsewhere") && suspect.weak());
            return;
        }
        CodeVerdict.Suspect first = code.suspects().get(0);
        assertThat(first.at()).as("%s", code).endsWith(shop.markedFor(service));
        assertThat(first.why()).contains(why);
        assertThat(first.weak()).isEqualTo(strength.equals("weak"));
    }

    @ParameterizedTest
    @EnumSource
    void theStarterInTheStackChoosesTheIntent(Shop shop) throws IOException {
        String owner =
                Shop.PACKAGE + (shop.source().toString().endsWith(".kt") ? ".StopAction$Companion" : ".StopAction");
        String send = owner + ".send(Unknown Source)";

        Finding started = Shop.finding(Shop.crash("StopAction", send, owner + ".start(Unknown Source)"), shop.file());
        Finding stopped = Shop.finding(Shop.crash("StopAction", send, owner + ".stop(Unknown Source)"), shop.file());

        assertThat(started.code().reaches()).isEqualTo(CodeVerdict.Reach.ALWAYS);
        assertThat(stopped.code().reaches()).isEqualTo(CodeVerdict.Reach.NEVER);
        assertThat(stopped.cause()).isEqualTo(Cause.STOPPED_BEFORE_FOREGROUND);
    }

    @ParameterizedTest
    @EnumSource
    void checkCallsOnlyTheCertainFailuresErrors(Shop shop) throws IOException {
        List<Finding> findings =
                AppCheck.of(AppReader.read("shop", shop.file()), List.of()).findings();

        assertThat(services(findings, Finding.Severity.ERROR))
                .containsExactlyInAnyOrder("StopAction", "MissingExtra", "Silent");
        assertThat(services(findings, Finding.Severity.WARNING)).isEmpty();
        assertThat(services(findings, Finding.Severity.INFO))
                .containsExactlyInAnyOrder(
                        "Guarded",
                        "StaticFlag",
                        "StopButton",
                        "CatchReturns",
                        "AfterBinding",
                        "StopIfRunning",
                        "FilledByLambda",
                        "Posted",
                        "AfterLoading");
    }

    private static List<String> services(List<Finding> findings, Finding.Severity severity) {
        return findings.stream()
                .filter(finding -> finding.severity() == severity)
                .map(finding -> finding.component().simpleName())
                .toList();
    }
}
