package dev.servicescope.internal.report.redaction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedactorTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            sync for user@example.com. => sync for <email-1>.
            dat=content://mail/user%40example.org/inbox => dat=content://mail/<email-1>/inbox
            Account {name=shopper one, type=com.shop} => Account {name=<account-1>, type=com.shop}
            Account {name=user@example.com, type=com.shop} => Account {name=<email-1>, type=com.shop}
            accountName=shopper1 ok => accountName=<account-1> ok
            SSID: "Attic Net", BSSID: 02:1a:2b:3c:4d:5e => SSID: "<wifi-1>", BSSID: <device-id-1>
            SSID: Attic Net, RSSI: -60 => SSID: <wifi-1>, RSSI: -60
            joined ssid=Attic rssi=-60 => joined ssid=<wifi-1> rssi=-60
            dat=tel:5550100123 cmp=com.shop/.Dial => dat=tel:<phone-1> cmp=com.shop/.Dial
            call +1 202 555 0143 or (202) 555-0199 => call <phone-1> or <phone-2>
            [ro.serialno]: [R58M1234XYZ] => [ro.serialno]: [<device-id-1>]
            imei=490154203237518 android_id: 9774d56d682e549c => imei=<device-id-1> android_id: <device-id-2>
            connect to /192.0.2.14:443 and 2001:db8::8a2e:7334 => connect to /<ip-2>:443 and <ip-1>
            Location[gps 48.858370,2.294481 hAcc=5] => Location[gps <coordinates-1> hAcc=5]
            lat=48.85837 lng=-2.29448 => lat=<coordinates-1> lng=<coordinates-2>
            Authorization: Bearer abc.def-123456 => Authorization: Bearer <token-1>
            GET /v1?access_token=s3cr3t&page=2 => GET /v1?access_token=<token-1>&page=2
            {"password": "two words"} => {"password": "<token-1>"}
            https://admin:pw12@example.com/x => https://<token-1>@example.com/x
            """)
    void masksPrivateValues(String text, String masked) {
        assertThat(new Redactor().apply(text)).isEqualTo(masked);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03-14 09:41:12.122  1187  1204 W ActivityManager: Timeout executing service: ServiceRecord{1b2c3d4 u0 com.shop/.AccountService}",
                "at com.shop.auth.Token.refresh(Token.kt:41)",
                "at a.b.c(:com.shop.sdk@2534@25.34.34 (2608-8006):8)",
                "native: #01 pc 0047234f  /system/lib64/android.hardware.audio@7.0.so (art::gc::Heap::Add+111)",
                "Unable to start service com.shop.Sync@a1b2c3d with Intent { cmp=com.shop/.Sync }",
                "serviceCreate: CreateServiceData{token=android.os.BinderProxy@1f2e3d className=com.shop.Sync}",
                "report.zip!FS/data/system/dropbox/data_app_anr@1700000000000.txt.gz",
                "----- pid 2054 at 2024-05-06 08:01:16.803114270+0200 -----",
                "Start proc 2054:com.shop:account/u0a12 for service {com.shop/com.shop.Login}",
                "Load: 4.18 / 4.02 / 3.77"
            })
    void leavesStacksAndComponentsReadable(String text) {
        assertThat(new Redactor().apply(text)).isEqualTo(text);
    }

    @Test
    void givesOneValueOnePlaceholderAcrossLines() {
        Redactor redactor = new Redactor();

        assertThat(redactor.apply("a@example.com b@example.com")).isEqualTo("<email-1> <email-2>");
        assertThat(redactor.apply("again b@example.com")).isEqualTo("again <email-2>");
    }
}
