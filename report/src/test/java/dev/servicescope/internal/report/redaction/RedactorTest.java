package dev.servicescope.internal.report.redaction;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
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
            connect to /192.0.2.14:443 and 2001:db8::8a2e:7334 => connect to /<ip-1>:443 and <ip-2>
            Location[gps 48.858370,2.294481 hAcc=5] => Location[gps <coordinates-1> hAcc=5]
            lat=48.85837 lng=-2.29448 => lat=<coordinates-1> lng=<coordinates-2>
            Authorization: Bearer abc.def-123456 => Authorization: Bearer <token-1>
            GET /v1?access_token=s3cr3t&page=2 => GET /v1?access_token=<token-1>&page=2
            {"password": "two words"} => {"password": "<token-1>"}
            https://admin:pw12@example.com/x => https://<token-1>@example.com/x
            renée.öz@straße.example 小明@例子.公司 => <email-1> <email-2>
            bssid:02:1a:2b:3c:4d:5e dev_02_1A_2B_3C_4D_5E peer=02-1a-2b-3c-4d-5f => bssid:<device-id-1> dev_<device-id-1> peer=<device-id-2>
            too weak: Attic Net:02:1a:2b:3c:4d:5e(5GHz)-81 / Shed:02:1a:2b:3c:4d:5f(2.4GHz)-87 / => too weak: <wifi-1>:<device-id-1>(5GHz)-81 / <wifi-2>:<device-id-2>(2.4GHz)-87 /
            Networks filtered out due to blocklist: Shed:02:1a:2b:3c:4d:5f / => Networks filtered out due to blocklist: <wifi-1>:<device-id-1> /
            02:1a:2b:3c:4d:5e    2412    -35    37.240    Attic Net      [ESS] => <device-id-1>    2412    -35    37.240    <wifi-1>      [ESS]
            SCANLOG:(SCN INFO) [SCN:600:D2K] Total:2/2  Attic Net; Shed; => SCANLOG:(SCN INFO) [SCN:600:D2K] Total:2/2  <wifi-1>; <wifi-2>;
            key "Attic"SAE, extra: "Shed", with SSID 'Ann's Net' => key "<wifi-1>"SAE, extra: "<wifi-2>", with SSID '<wifi-3>'
            {\\"pwd\\":\\"a b\\",\\"refreshToken\\":\\"r3fresh\\"} => {\\"pwd\\":\\"<token-1>\\",\\"refreshToken\\":\\"<token-2>\\"}
            %7B%22password%22%3A%22hush%22%7D => %7B%22password%22%3A%22<token-1>%22%7D
            {&#34;password&#34;:&#34;hush&#34;} => {&#34;password&#34;:&#34;<token-1>&#34;}
            {\\u0022password\\u0022:\\u0022hush\\u0022} => {\\u0022password\\u0022:\\u0022<token-1>\\u0022}
            password -> hunter22 => password -> <token-1>
            password_confirmation=hush hwaddr=021a2b3c4d5e => password_confirmation=<token-1> hwaddr=<device-id-1>
            IMEI(slot 1) 867530012345678 in c:/users/annl/a.kt => IMEI(slot 1) <device-id-1> in c:/users/<name-1>/a.kt
            lat=51.50735 long=-0.127758 => lat=<coordinates-1> long=<coordinates-2>
            password=Admin@123456 => password=<token-1>
            password=one two: three => password=<token-1>
            pin=4821 pass=hunter2 => pin=<token-1> pass=<token-2>
            getImei(1) returned 35 693803 564380 4 => getImei(1) returned <device-id-1>
            at 48,858370 2,294481, latitude 52.52001 => at <coordinates-1>, latitude <coordinates-2>
            mAddress=2025550143 mDialedNumber=2025550144 => mAddress=<phone-1> mDialedNumber=<phone-2>
            WifiScan: Shed:02:1a:2b:3c:4d:5f Peer:02:1a:2b:3c:4d:5e => WifiScan: <wifi-1>:<device-id-1> Peer:<device-id-2>
            It threw ("bad password=one two"). It died => It threw ("bad password=<token-1>"). It died
            passphrase: blue, green; red => passphrase: <token-1>
            password=two words retries=2 => password=<token-1> retries=2
            password="cut before its en => password="<token-1>
            Cookie: a=b1234567; sid=99887766 => Cookie: <token-1>
            <string name="password">hush</string> --api-key k3y4567 => <string name="password"><token-1></string> --api-key <token-2>
            next=a%3D1%26password%3Dhush%26b%3D2 => next=a%3D1%26password%3D<token-1>%26b%3D2
            ICCID 8901260123456789012, serial R58M1234XYZ, and 356938035643809 => ICCID <device-id-1>, serial <device-id-2>, and <device-id-3>
            Location[fused -33,868820,151,209290 hAcc=5] lon=2,29448 => Location[fused <coordinates-1> hAcc=5] lon=<coordinates-2>
            CellIdentityLte:{ mCi=26543617 mPci=12 } => CellIdentityLte:{ mCi=<coordinates-1> mPci=12 }
            mNumber=2025550143 mIncomingNumber="202 555 0199" => mNumber=<phone-1> mIncomingNumber="<phone-2>"
            UserInfo{10:Ann Lee:c10} /home/annl/shop D:\\Users\\Bo Ek\\shop => UserInfo{10:<name-1>:c10} /home/<name-2>/shop D:\\Users\\<name-3>\\shop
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
                "/vendor/bin/hw/android.hardware.wifi@1.0-service.legacy this@SyncService.stop Sync@1f2e3d4.run",
                "version 1.2.3.4 appVersion=\"3.2.1.0\" Chrome/120.0.6.109 on 127.0.0.1",
                "KeyEvent { deviceId=-1, displayId=0 } serialNo=0 userId=10123 buildNumber=20231015",
                "03-14 09:41:12.122  1187  1204 I Account: refreshing password=null hasPassword=true",
                "SSID: <unknown ssid>, BSSID: <none>, MAC: 02:00:00:00:00:00, ssid:  bssid: 00:00:00:00:00:00",
                "android.permission.USE_CREDENTIALS: prot=normal",
                "com.android.onetimeinitializer 127 1494 0 0 54233 6216 0 mLockTaskAuth=LOCK_TASK_AUTH_PINNABLE",
                "screen login -> home, short=1.5 long=12.5, GET /v1/users/me/",
                "Load: 4.18 / 4.02 / 3.77"
            })
    void leavesStacksAndComponentsReadable(String text) {
        assertThat(new Redactor().apply(text)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            [ro.serialno]: [R58M1234XYZ] => pulled logs-r58m1234xyz.zip => pulled logs-<device-id-1>.zip
            _id:2 name:android_id pkg:android value:9774d56d682e549c default:0 => hello 9774D56D682E549C => hello <device-id-1>
            Account {name=ann.lee@example.com, type=com.shop} => syncing ann.lee now => syncing <account-1> now
            SSID: "Attic Net" => lost Attic Net, then /q?n=Attic%20Net => lost <wifi-1>, then /q?n=<wifi-2>
            UserInfo{0:Ann Lee:c13} => Ann's earbuds, Annual, com.shop.Ann => <name-1>'s earbuds, Annual, com.shop.Ann
            UserInfo{0:李雷:c13} => 你好李雷先生 => 你好<name-1>先生
            address: 02:1A:2B:3C:4D:5E => list ff021a2b3c4d5e00 => list ff<device-id-1>00
            UserInfo{0:Owner:c13} => Owner of the lock => Owner of the lock
            bad password: expired => the timer expired => the timer expired
            token=5c41d3e => ServiceRecord{5c41d3e u0} => ServiceRecord{5c41d3e u0}
            """)
    void masksElsewhereWhatALineDeclares(String declaration, String text, String masked) {
        Redactor redactor = new Redactor();
        redactor.learn(declaration);

        assertThat(redactor.apply(text)).isEqualTo(masked);
    }

    @Test
    void aDeviceThatIsNamedAfterItsModelLeavesTheBuildReadable() {
        Redactor redactor = new Redactor();
        redactor.learn("_id:4 name:device_name pkg:android value:Slate9 default:Slate9");
        redactor.learn("[ro.product.model]: [Slate9]");

        assertThat(redactor.apply("acme/Slate9/Slate9:14")).isEqualTo("acme/Slate9/Slate9:14");
    }

    @Property(tries = 500, seed = "7")
    void aKeysValueIsMaskedWhateverSurroundsIt(@ForAll("fragments") String before, @ForAll("fragments") String after) {
        String text = before + "\nimei=A1B2C3D4E5F6 " + after;

        assertThat(new Redactor().apply(text)).doesNotContain("A1B2C3D4E5F6");
    }

    @Provide
    Arbitrary<String> fragments() {
        return Arbitraries.of(
                        "password",
                        "ssid",
                        "token",
                        "Cookie",
                        "Owner name",
                        "lat",
                        "tel",
                        "=",
                        ":",
                        ": ",
                        " ",
                        "\"",
                        "'",
                        "\\",
                        "[",
                        "]",
                        "(",
                        ")",
                        "{",
                        "%3D",
                        "&quot;",
                        "@",
                        ".",
                        "12",
                        "é",
                        "İ",
                        "02:1a:2b:3c:4d:5e",
                        "/Users/",
                        "<",
                        "\n")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Test
    void givesOneValueOnePlaceholderAcrossLines() {
        Redactor redactor = new Redactor();

        assertThat(redactor.apply("a@example.com b@example.com")).isEqualTo("<email-1> <email-2>");
        assertThat(redactor.apply("again b@example.com")).isEqualTo("again <email-2>");
    }
}
