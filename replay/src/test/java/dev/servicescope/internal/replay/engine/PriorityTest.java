package dev.servicescope.internal.replay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Component;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorityTest {
    @ParameterizedTest
    @CsvSource({
        "IMPORTANT, FOREGROUND",
        "NOT_FOREGROUND, SERVICE",
        "IMPORTANT_BACKGROUND, SERVICE",
        "WAIVE_PRIORITY, CACHED"
    })
    void aTopClientLendsWhatItsFlagsAllow(BindFlag flag, Priority expected) {
        Deque<Command> sent = new ArrayDeque<>();
        Apps apps = new Apps() {
            @Override
            public void launch(ProcessRecord process) {
                throw new AssertionError("the host is already running");
            }

            @Override
            public void send(Command command) {
                sent.add(command);
            }
        };
        Engine engine = new Engine(Rules.of(36), new VirtualClock(0), apps, event -> {});
        Component service = new Component("host", "host.Service");
        engine.declare(ServiceInfo.of(service, "host"));
        ProcessRecord host = engine.open("host", "host", 0);
        ProcessRecord client = engine.open("client", "client", 0);
        engine.attach(host);
        engine.attach(client);
        engine.setTop(client, true);

        engine.bindService(client, Intent.of(service), 0, "c", BindFlag.AUTO_CREATE.bit() | flag.bit());
        while (!sent.isEmpty()) {
            engine.answer(sent.remove(), Command.Reply.USUAL);
        }

        assertThat(host.priority()).isEqualTo(expected);
    }
}
