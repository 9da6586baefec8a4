package dev.servicescope.internal.parser.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameSyntaxTest {
    private static final Quote QUOTE = new Quote("input.txt", 0, 1, "");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at com.shop.Sync.run(Sync.kt:41)                 | com.shop.Sync.run(Sync.kt:41)
            at com.shop.Sync.run (Sync.kt:41)                | com.shop.Sync.run(Sync.kt:41)
            at com.shop.Sync.run + 41(Sync.kt:41)            | com.shop.Sync.run(Sync.kt:41)
            com.shop.Sync.run (Sync.kt:41)                   | com.shop.Sync.run(Sync.kt:41)
            com.shop.Sync.run Sync.kt:41                     | com.shop.Sync.run(Sync.kt:41)
            Sync.kt:41 - com.shop.Sync.run                   | com.shop.Sync.run(Sync.kt:41)
            Sync.kt:-2 com.shop.Sync.<init>                  | com.shop.Sync.<init>(Sync.kt:-2)
            com.shop.Sync in run at line 41                  | com.shop.Sync.run(Unknown Source:41)
            at com.shop.Sync.run                             | com.shop.Sync.run
            at java.lang.Object.wait!(Native method)         | java.lang.Object.wait(Native method)
            at a.b(:com.shop@26@2.3 (100-7):36)              | a.b(:com.shop@26@2.3 (100-7):36)
            at com.shop.Sync.-$$Nest$mrun(Unknown Source:0)  | com.shop.Sync.-$$Nest$mrun(Unknown Source:0)
            at least it builds.                              |
            Service.startForeground(id, notification)        |
            at 10.30 (roughly)                               |
            """)
    void javaFrames(String text, String frame) {
        assertThat(Objects.toString(FrameSyntax.java(text, QUOTE), null)).isEqualTo(frame);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            native: #00 pc 000df6b7  /lib64/libc.so (__ioctl+7) (BuildId: 3f8a)      | /lib64/libc.so | __ioctl
            '#01 pc 0x17a34 libutils.so (android::Looper::pollInner(int) + 180)'     | libutils.so    | android::Looper::pollInner(int)
            native: #02 pc 004a7ee8  /base.apk (offset 401000) (Tiles::draw()+140)   | /base.apk      | Tiles::draw()
            native: #03 pc 0000a1b2  /memfd:jit-cache (deleted) (offset 2000) (a.b+4) | /memfd:jit-cache | a.b
            native: #04 pc 0000a1b2  /boot.oat (???)                                 | /boot.oat      | ''
            /system/lib/libc.so:267000 - __ioctl                                     | /system/lib/libc.so | __ioctl
            """)
    void nativeFrames(String text, String library, String symbol) {
        assertThat(FrameSyntax.nativeFrame(text, QUOTE)).isEqualTo(new Frame.Native(library, symbol, QUOTE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"held by thread 17", "held by threadid=17 (stock-1)", "held by tid=17 (stock-1)"})
    void everyRuntimeNamesTheHolderItsOwnWay(String holder) {
        assertThat(FrameSyntax.monitor("waiting to lock <0x0c51> (a com.shop.Stock) " + holder, QUOTE))
                .isEqualTo(new Frame.Monitor(Frame.Use.WAITING_TO_LOCK, "0x0c51", "com.shop.Stock", 17, QUOTE));
    }
}
