package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.AppMethod;
import dev.servicescope.internal.parser.app.code.Body;
import dev.servicescope.internal.parser.app.code.Op;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One operation of a method. */
public record Site(AppMethod method, int index) {
    /** Every operation of a method; none where it has no code. */
    public static Stream<Site> in(AppMethod method) {
        Body body = method.body();
        return IntStream.range(0, body == null ? 0 : body.ops().size()).mapToObj(index -> new Site(method, index));
    }

    public Body body() {
        return Objects.requireNonNull(method.body());
    }

    public Op op() {
        return body().ops().get(index);
    }

    public int line() {
        return body().lines().get(index);
    }

    public String className() {
        return method.member().owner();
    }

    public Site at(int otherIndex) {
        return new Site(method, otherIndex);
    }
}
