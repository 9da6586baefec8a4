package dev.servicescope.internal.replay.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetraceTest {
    private static final Quote QUOTE = new Quote("stack.txt", 0, 1, "");
    private static final Mapping MAPPING = Mapping.parse("""
            # {"id":"com.android.tools.r8.mapping","version":"2.2"}
            com.shop.Tax$$ExternalSyntheticOutline0 -> o:
            # {"id":"com.android.tools.r8.synthesized"}
                1:2:int com.shop.Tax$$InternalSyntheticOutline$2.m(int):0:1 -> a
                  # {"id":"com.android.tools.r8.outline"}
                3:3:int com.shop.Rates.find():77:77 -> a
                3:3:int com.shop.Tax$$InternalSyntheticOutline$2.m(int):2 -> a
            com.shop.Till -> t:
            # {"id":"sourceFile","fileName":"Till.kt"}
                com.shop.Drawer drawer -> f
                4:4:void ring():0:0 -> a
                  # {"id":"com.android.tools.r8.outlineCallsite","positions":{"1":20,"2":21,"3":22},"outline":"Lo;a(I)I"}
                20:20:void ring():50:50 -> a
                21:21:void com.shop.ReceiptsKt.print():9:9 -> a
                21:21:void ring():51 -> a
                22:22:void ring():52:52 -> a
                1:3:void com.shop.Drawer.open():30:32 -> b
                1:3:void close(com.shop.Till[]):60 -> b
                  # {"id":"com.android.tools.r8.rewriteFrame","conditions":["throws(Ljava/lang/NullPointerException;)"],"actions":["removeInnerFrames(1)"]}
                4:6:void com.shop.Safe.lock(int):14:16 -> b
                1:2:void com.shop.Safe.count():5:6 -> c
                0:65535:void audit():90:90 -> d
            com.shop.Till$$ExternalSyntheticLambda1 -> l:
                1:2:void com.shop.Till.lambda$ring$0():55:56 -> run
                1:2:void run():0 -> run
                  # {"id":"com.android.tools.r8.synthesized"}
                3:3:void run():0:0 -> run
            """.lines().toList());

    @Test
    void anOutlineGivesItsLineToItsCaller() {
        assertThat(retraced(MAPPING, "o.a(SourceFile:2)", "t.a(SourceFile:4)"))
                .containsExactly("com.shop.ReceiptsKt.print(Receipts.kt:9)", "com.shop.Till.ring(Till.kt:51)");
    }

    @Test
    void codeInlinedInAnOutlineStays() {
        assertThat(retraced(MAPPING, "o.a(SourceFile:3)", "t.a(SourceFile:4)"))
                .containsExactly("com.shop.Rates.find(Rates.java:77)", "com.shop.Till.ring(Till.kt:52)");
    }

    @Test
    void aMethodThatTheCompilerMadeUpGoesInEveryRange() {
        assertThat(retraced(MAPPING, "l.run(SourceFile:2)")).containsExactly("com.shop.Till.lambda$ring$0(Till.kt:56)");
        assertThat(retraced(MAPPING, "l.run(SourceFile:3)")).isEmpty();
    }

    @Test
    void theLocksOfAFrameThatGoesPassToItsCaller() {
        Frame.Monitor lock = new Frame.Monitor(Frame.Use.LOCKED, "0x1", "java.lang.Object", null, QUOTE);
        Frame.Java bridge = new Frame.Java("l", "run", "SourceFile:3", List.of(lock), QUOTE);

        assertThat(MAPPING.retraceStack(List.of(bridge, frame("java.lang.Thread.run(Thread.java:1)"))))
                .singleElement()
                .extracting(frame -> ((Frame.Java) frame).locks())
                .isEqualTo(List.of(lock));
    }

    @Test
    void aMovedMethodKeepsItsOwnClassWithNoLine() {
        assertThat(retraced(MAPPING, "t.c(unavailable)", "t.b(Unknown Source)", "t.d(Unknown Source)"))
                .containsExactly(
                        "com.shop.Safe.count(Safe.java)",
                        "com.shop.Till.close|Safe.lock(Till.kt)",
                        "com.shop.Till.audit(Till.kt:90)");
    }

    @Test
    void aLineOutsideEveryRangeNamesNoMethod() {
        assertThat(retraced(MAPPING, "t.c(SourceFile:40)")).containsExactly("com.shop.Till.c(Till.kt:40)");
    }

    @Test
    void anInlinedNullCheckIsTheCallersOnlyInTheFrameThatThrew() {
        Mapping throwingNull = MAPPING.throwing("java.lang.NullPointerException");

        assertThat(retraced(throwingNull, "t.b(SourceFile:1)")).containsExactly("com.shop.Till.close(Till.kt:60)");
        assertThat(retraced(throwingNull, "t.c(SourceFile:1)", "t.b(SourceFile:1)"))
                .hasSize(3);
        assertThat(retraced(MAPPING.throwing("java.io.IOException"), "t.b(SourceFile:1)"))
                .hasSize(2);
    }

    @Test
    void membersAreNamedWithoutAStack() {
        assertThat(MAPPING.fieldName("t", "f")).isEqualTo("drawer");
        assertThat(MAPPING.methodName("t", "b", List.of("t[]"))).isEqualTo("com.shop.Till.close");
        assertThat(MAPPING.methodName("t", "b", List.of("int"))).isEqualTo("com.shop.Safe.lock");
        assertThat(MAPPING.methodName("t", "b", List.of("long"))).isEqualTo("com.shop.Till.b");
    }

    private static List<String> retraced(Mapping mapping, String... frames) {
        return mapping.retraceStack(Stream.of(frames).map(RetraceTest::frame).toList()).stream()
                .map(Frame::toString)
                .toList();
    }

    private static Frame.Java frame(String text) {
        int open = text.indexOf('(');
        int dot = text.lastIndexOf('.', open);
        return new Frame.Java(
                text.substring(0, dot),
                text.substring(dot + 1, open),
                text.substring(open + 1, text.length() - 1),
                List.of(),
                QUOTE);
    }
}
