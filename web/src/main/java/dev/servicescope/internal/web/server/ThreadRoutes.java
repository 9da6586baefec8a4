package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.threads.StackGroup;
import dev.servicescope.internal.replay.diagnosis.threads.ThreadDump;
import dev.servicescope.internal.report.json.ExplanationJson;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The thread dumps, and the threads of one process in one of them. */
final class ThreadRoutes {
    private ThreadRoutes() {}

    static void dumps(Call call, OpenCapture capture) {
        call.reply(json -> Json.list(json, "dumps", capture.threadDumps().all(), (out, dump) -> {
            out.writeStartObject();
            out.writeStringField("title", dump.title());
            Json.time(out, "time", dump.snapshot().time());
            Json.list(out, "processes", dump.snapshot().processes(), ThreadRoutes::process);
            out.writeEndObject();
        }));
    }

    private static void process(JsonGenerator json, ProcessStacks process) throws IOException {
        json.writeStartObject();
        Json.text(json, "name", process.process());
        Json.number(json, "pid", process.pid());
        Json.time(json, "time", process.time());
        json.writeNumberField("threads", process.threads().size());
        json.writeBooleanField(
                "java",
                process.threads().stream()
                        .flatMap(thread -> thread.frames().stream())
                        .anyMatch(Frame.Java.class::isInstance));
        json.writeNumberField("blocked", ThreadDump.blockedIn(process));
        json.writeEndObject();
    }

    static void groups(Call call, OpenCapture capture) {
        List<ThreadDump> dumps = capture.threadDumps().all();
        ThreadDump dump = dumps.get(call.pathIndex("dump", dumps.size(), "thread dump"));
        List<ProcessStacks> processes = dump.snapshot().processes();
        int process = call.pathIndex("process", processes.size(), "dumped process");
        call.reply(json -> Json.list(json, "groups", dump.groupsOf(process, capture.mapping()), (out, group) -> {
            out.writeStartObject();
            Json.id(out, "state", group.state());
            out.writeStringField("doing", group.doing());
            Json.list(out, "threads", group.threads(), (each, number) -> thread(each, processes.get(process), number));
            Json.list(out, "stack", group.stack(), ExplanationJson::frame);
            awaited(out, group.awaited(), processes);
            out.writeNumberField("waiters", group.waiters());
            out.writeEndObject();
        }));
    }

    private static void thread(JsonGenerator json, ProcessStacks process, int number) throws IOException {
        ThreadStack thread = process.threads().get(number);
        json.writeStartObject();
        json.writeNumberField("number", number);
        json.writeStringField("name", thread.name());
        Json.number(json, "sysTid", thread.sysTid());
        json.writeFieldName("quote");
        Json.quote(json, thread.quote());
        json.writeEndObject();
    }

    private static void awaited(JsonGenerator json, StackGroup.@Nullable Awaited awaited, List<ProcessStacks> processes)
            throws IOException {
        if (awaited == null) {
            json.writeNullField("waitsFor");
            return;
        }
        json.writeObjectFieldStart("waitsFor");
        json.writeNumberField("process", awaited.process());
        json.writeNumberField("thread", awaited.thread());
        json.writeStringField(
                "name",
                processes.get(awaited.process()).threads().get(awaited.thread()).name());
        json.writeBooleanField("proven", awaited.proven());
        json.writeEndObject();
    }
}
