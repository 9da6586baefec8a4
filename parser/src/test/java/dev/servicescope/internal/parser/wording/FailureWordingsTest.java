package dev.servicescope.internal.parser.wording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Component;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** All messages here are made up. */
class FailureWordingsTest {
    private record Link(String type, String message, String method) implements Thrown {
        @Override
        public boolean passesThrough(String name) {
            return method.equals(name);
        }
    }

    private static Statement thrown(String message) {
        return FailureWordings.inException(List.of(new Link("java.lang.RuntimeException", message, "")));
    }

    @Test
    void everyExampleIsReadByItsOwnPhraseAndOnlyWhereItCanStand() {
        for (Phrase phrase : Phrases.ALL) {
            String example = phrase.example();
            Problem problem = phrase.problem();

            assertThat(Phrases.ALL.stream().filter(each -> each.find(example) >= 0))
                    .first()
                    .isSameAs(phrase);
            assertThat(FailureWordings.anywhereIn("> `" + example + "`"))
                    .extracting(Statement::problem)
                    .isEqualTo(problem);
            assertThat(FailureWordings.inReason(example).problem())
                    .as(example)
                    .isEqualTo(problem.told == Problem.Told.AS_EXCEPTION ? null : problem);
            assertThat(thrown(example).problem())
                    .as(example)
                    .isEqualTo(problem.told == Problem.Told.AS_ANR ? null : problem);
            assertThat(!phrase.opensReason() || FailureWordings.opensReason(example))
                    .as(example)
                    .isTrue();
        }
    }

    @Test
    void everyProblemHasAPhrase() {
        assertThat(Phrases.ALL)
                .extracting(Phrase::problem)
                .containsAll(Stream.of(Problem.values())
                        .filter(problem -> problem.told != Problem.Told.OTHERWISE)
                        .toList());
    }

    @Test
    void everyKillReasonReadsItsExample() {
        assertThat(KillReason.values())
                .allSatisfy(reason -> assertThat(KillReason.of(reason.example)).isEqualTo(reason));
    }

    @Test
    void ordinaryTextHoldsNoWording() {
        assertThat(FailureWordings.anywhereIn("Start proc 4120:com.shop/u0a231 for service"))
                .isNull();
    }

    @Test
    void aRecordGivesItsServiceUserAndCaller() {
        Statement said = FailureWordings.inReason("Context.startForegroundService() did not then call"
                + " Service.startForeground(): ServiceRecord{5c1e7a2 u10 com.shop/.Sync c:com.bank}");

        assertThat(said.component()).isEqualTo(new Component("com.shop", "com.shop.Sync"));
        assertThat(said.record()).isEqualTo("5c1e7a2");
        assertThat(said.user()).isEqualTo(10);
        assertThat(said.caller()).isEqualTo("com.bank");
    }

    @Test
    void theServiceIsNotTakenFromAWrapper() {
        Statement said = thrown("Unable to start service com.shop.Relay@4f2 with Intent { cmp=com.shop/.Relay }:"
                + " java.lang.IllegalStateException: Not allowed to start service Intent { cmp=com.shop/.Sync }");

        assertThat(said.component()).isEqualTo(new Component("com.shop", "com.shop.Sync"));
    }

    @Test
    void anExceptionWithoutItsMessageIsToldByItsStack() {
        Link stripped = new Link("java.lang.IllegalArgumentException", "", "forgetServiceDispatcher");

        assertThat(FailureWordings.inException(List.of(stripped)).problem()).isEqualTo(Problem.NOT_REGISTERED);
    }
}
