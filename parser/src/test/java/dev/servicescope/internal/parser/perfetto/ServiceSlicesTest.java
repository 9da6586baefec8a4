package dev.servicescope.internal.parser.perfetto;

import static dev.servicescope.internal.parser.perfetto.LogClock.all;
import static dev.servicescope.internal.parser.perfetto.LogClock.alone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.parser.evidence.TraceEvidence.Api;
import dev.servicescope.internal.parser.evidence.TraceEvidence.Call;
import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import dev.servicescope.internal.parser.perfetto.fixture.ThreadWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceSlicesTest {
    private final Incidents incident = new Incidents();

    private static String create(String token, String service) {
        return "serviceCreate: CreateServiceData{token=android.os.BinderProxy@" + token + " className=com.shop."
                + service + " packageName=com.shop intent=null}";
    }

    private static String simpleName(Component component) {
        return component == null ? "?" : component.simpleName();
    }

    private List<String> callbacks(String... slices) {
        for (int i = 0; i < slices.length; i++) {
            incident.main.slice(10 + 10 * i, 15 + 10 * i, slices[i]);
        }
        return all(TraceEvidence.Callback.class, alone(incident.bytes())).stream()
                .map(callback -> callback.callback() + " " + simpleName(callback.component()))
                .toList();
    }

    private List<String> calls() {
        return all(Call.class, alone(incident.bytes())).stream()
                .map(call -> call.api() + " " + simpleName(call.component()) + " by " + call.client())
                .toList();
    }

    @Test
    void timesEachCallbackAndItsWaitInTheQueue() {
        PlacedTrace trace = alone(incident.started(true).neverInForeground().bytes());

        assertThat(all(TraceEvidence.Callback.class, trace))
                .extracting(
                        TraceEvidence.Callback::callback,
                        TraceEvidence.Callback::startId,
                        TraceEvidence.Callback::queuedMicros,
                        TraceEvidence.Callback::durationMicros)
                .containsExactly(tuple("onCreate", null, 3_000L, 5_000L), tuple("onStartCommand", 1, 8_000L, 2_000L));
        assertThat(all(Call.class, trace))
                .extracting(Call::api, call -> simpleName(call.component()), Call::clientPid)
                .containsExactly(
                        tuple(Api.START_FOREGROUND_SERVICE, "SyncService", Incidents.APP),
                        tuple(Api.FOREGROUND_TIMEOUT, "SyncService", null));
    }

    @Test
    void aCallbackThatOutlastsTheTraceHasNoDuration() {
        assertThat(all(
                        TraceEvidence.Callback.class,
                        alone(incident.started(false).bytes())))
                .extracting(TraceEvidence.Callback::durationMicros)
                .containsExactly(5_000L, null);
    }

    @Test
    void tokensTellServicesApart() {
        assertThat(callbacks(
                        create("a1", "A"),
                        create("b2", "B"),
                        "serviceStop: android.os.BinderProxy@a1",
                        "serviceStop: android.os.BinderProxy@c3"))
                .containsExactly("onCreate A", "onCreate B", "onDestroy A", "onDestroy ?");
    }

    @Test
    void bindSeqNamesAServiceThatIsOlderThanTheTrace() {
        incident.system
                .slice(1, 3, "bindService:{com.shop/com.shop.Old}")
                .instant(2, "requestServiceBinding=Intent { act=sync pkg=com.shop }. bindSeq=4");

        assertThat(callbacks(
                        "serviceBind: BindServiceData{token=android.os.BinderProxy@a1 intent=Intent { act=sync } bindSeq=4}",
                        "serviceStop: android.os.BinderProxy@a1"))
                .containsExactly("onBind Old", "onDestroy Old");
    }

    @Test
    void bareSlicesAreNamedOnlyWhereOneServiceIsPossible() {
        assertThat(callbacks(
                        create("a1", "A"),
                        "serviceBind",
                        "serviceUnbind",
                        "serviceStop",
                        create("a2", "A"),
                        "serviceBind",
                        "serviceBind",
                        "serviceStop",
                        "serviceStop",
                        create("a3", "A")))
                .containsExactly(
                        "onCreate A",
                        "onBind A",
                        "onUnbind A",
                        "onDestroy A",
                        "onCreate A",
                        "onBind A",
                        "onBind ?",
                        "onDestroy ?",
                        "onDestroy ?",
                        "onCreate A");
    }

    @Test
    void aProcessThatStartsInTheTraceHasNoOtherServices() {
        assertThat(callbacks(
                        "bindApplication",
                        create("a1", "A"),
                        "serviceStop",
                        create("b2", "B"),
                        "serviceUnbind",
                        create("c3", "C"),
                        "serviceStop"))
                .containsExactly("onCreate A", "onDestroy A", "onCreate B", "onUnbind B", "onCreate C", "onDestroy ?");
    }

    @Test
    void aBindNamesItsCaller() {
        incident.boundFromAnotherProcess();

        assertThat(calls())
                .containsExactly("BIND_SERVICE SyncService by com.watch", "UNBIND_SERVICE SyncService by com.watch");
    }

    @Test
    void aBindThatSystemServerMakesForItselfIsNotTheApps() {
        incident.main.calls(incident.system, 1, 9);
        incident.system
                .begin(2, "AIDL::java::IJobScheduler::schedule::server")
                .slice(3, 4, "bindService:" + Incidents.SERVICE)
                .end(5);
        incident.main.slice(20, 21, "bindService:" + Incidents.SERVICE);

        assertThat(calls()).containsExactly("BIND_SERVICE SyncService by null");
    }

    @Test
    void ofSeveralStopSelfCallsTheLastOneStops() {
        ThreadWriter system = incident.system.instant(1, "startForeground(): " + Incidents.SERVICE);
        system.slice(2, 3, "stopServiceToken: " + Incidents.SERVICE + " from 4321")
                .instant(4, "stopForeground(): " + Incidents.SERVICE)
                .slice(5, 6, "stopServiceToken: " + Incidents.SERVICE + " from 4321");

        assertThat(calls())
                .containsExactly(
                        "START_FOREGROUND SyncService by null",
                        "STOP_FOREGROUND SyncService by null",
                        "STOP_SERVICE SyncService by null");
    }

    @Test
    void anAnrWithoutAPidTakesThatOfItsProcess() {
        incident.timers
                .anr(5, "com.shop", "executing service com.shop/.SyncService")
                .anr(9, "com.gone", "Broadcast of Intent { }");

        assertThat(all(AnrReport.class, alone(incident.bytes())))
                .extracting(AnrReport::process, AnrReport::pid, AnrReport::reason)
                .containsExactly(
                        tuple("com.shop", Incidents.APP, "executing service com.shop/.SyncService"),
                        tuple("com.gone", null, "Broadcast of Intent { }"));
    }

    @Test
    void theTracesLogGoesThroughTheOrdinaryReaders() {
        PlacedTrace trace = alone(Incidents.sample());

        assertThat(trace.source().text(1))
                .isEqualTo("2024-03-05 10:00:20.111 1500 1530 I am_anr: "
                        + "[0,4321,com.shop,952745542,executing service com.shop/.SyncService, waited 20001ms]");
        assertThat(all(AnrReport.class, trace))
                .extracting(AnrReport::form)
                .containsExactly(AnrReport.Form.PERFETTO, AnrReport.Form.EVENT);
        assertThat(trace.device().apiLevel()).isEqualTo(35);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"# tracer: nop\n", "TRACE:\n# tracer: nop\n", "capturing trace... done\nTRACE:\n# tracer: nop\n"
            })
    void readsSystraceText(String header) {
        String text = header + """
                        com.shop-4321  ( 4321) [001] ...1   200.100000: tracing_mark_write: B|4321|%s
                        com.shop-4321  ( 4321) [001] ...1   200.350000: tracing_mark_write: E|4321
                """.formatted(Incidents.CREATE);
        PlacedTrace trace = alone(text.getBytes(StandardCharsets.UTF_8));

        assertThat(trace.source().format()).isEqualTo("systrace");
        assertThat(all(TraceEvidence.Callback.class, trace))
                .extracting(
                        callback -> callback.time().text(),
                        callback -> simpleName(callback.component()),
                        TraceEvidence.Callback::durationMicros)
                .containsExactly(tuple("200.100", "SyncService", 250_000L));
    }
}
