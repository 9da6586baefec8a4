package dev.servicescope.internal.report.redaction;

import static dev.servicescope.internal.report.redaction.PrivateKind.ACCOUNT;
import static dev.servicescope.internal.report.redaction.PrivateKind.DEVICE_ID;
import static dev.servicescope.internal.report.redaction.PrivateKind.NAME;
import static dev.servicescope.internal.report.redaction.PrivateKind.WIFI;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The places where Android, its drivers and a developer's computer print a private value with no key. */
final class Declaration {
    private static final String MAC = "(?:[\\p{XDigit}x*]{2}:){5}[\\p{XDigit}x*]{2}";
    private static final String QUOTE = "\\\\?\"";
    private static final String QUOTED = QUOTE + "([^\"\\\\]{1,64}+)" + QUOTE;
    private static final String LISTED_NETWORK =
            "(?:(?<=: | / |^)((?:(?!: | / ).){1,32}?)|(?<!\\S)(\\S{1,32}?)):" + MAC;

    static final List<Declaration> ALL = List.of(
            // Account {name=ann, type=com.shop}
            new Declaration(ACCOUNT, "{name=", "Account ?\\{name=([^,}]{1,200}+)"),
            // UserInfo{0:Ann Lee:c13}
            new Declaration(NAME, "UserInfo{", "UserInfo\\{\\d++:(?!null:)([^{}]{1,100}?):\\p{XDigit}++\\}"),
            new Declaration(NAME, "UserInfo[", "UserInfo\\[id=\\d++, name=(?!null,)([^,\\]]{1,100}+)"),
            // /Users/ann/shop, C:\Users\Ann Lee\shop, /home/ann/shop
            new Declaration(
                    NAME,
                    "sers",
                    "(?:(?<=[\\\\/])Users|(?<=:\\\\{1,4}|\\b[A-Za-z]:/)users)[\\\\/]{1,4}+(?!<)"
                            + "(?:([^\\\\/:\"\\s]{1,32}+(?: [^\\\\/:\"\\s]{1,32}+){1,2})(?=[\\\\/])|([^\\\\/:\"'\\s,;)]{1,64}+))"),
            new Declaration(NAME, "Documents and Settings", "Documents and Settings\\\\++([^\\\\\"]{1,64}+)"),
            // getImei(1) returned 35 693803 564380 9
            new Declaration(
                    DEVICE_ID,
                    "",
                    "(?<![a-z](?=[a-z]))(?i:imei|meid|imsi|icc_?id)(?:\\D{0,12}\\d(?!\\d))?\\D{1,20}+(\\d(?:[ -]?\\d){13,19})(?!\\d)",
                    "IMEI",
                    "imei",
                    "Imei",
                    "MEID",
                    "IMSI",
                    "Imsi",
                    "ICCID",
                    "IccId",
                    "Iccid"),
            new Declaration(NAME, "/home/", "(?<![\\w.])/home/([\\p{L}\\w.-]{1,64}+)"),
            // 02:1a:2b:3c:4d:5e [ DUAL ] Ann's earbuds
            new Declaration(
                    NAME,
                    ":",
                    MAC + " \\[ *(?:BR/EDR|DUAL|LE) *\\](?: ?\\[ ?0x\\w++ ?\\])? (.{1,64})",
                    "DUAL",
                    "BR/EDR",
                    " LE "),
            // Networks filtered out due to low signal strength: Attic:02:1a:2b:3c:4d:5e(5GHz)-81 / ...
            new Declaration(WIFI, "GHz)", LISTED_NETWORK + "\\("),
            new Declaration(WIFI, "Networks ", LISTED_NETWORK + "(?!:)"),
            new Declaration(
                    WIFI,
                    ":",
                    "(?<!\\S)(?!\\S{0,24}(?i:mac|addr|address|id|device|peer|ap|sta|to|from|for)\\d?:" + MAC
                            + ")(\\p{Lu}[^\\s=:]{2,31}+):" + MAC,
                    "Wifi",
                    "andidate",
                    "ScanResult"),
            // ANQP entry not found for: 02:1a:2b:3c:4d:5e:<Attic>
            new Declaration(WIFI, ":<", MAC + ":<(.{1,32}?)>"),
            // 'Attic':021a2b3c4d5e
            new Declaration(WIFI, "':", "'(.{1,32}?)':\\p{XDigit}{12}\\b"),
            // [02:1a:2b:3c:4d:5e][Probe Response][Attic]
            new Declaration(WIFI, "][", "\\]\\[(?:Probe Response|Beacon)\\]\\[([^\\]]{1,32}+)\\]"),
            // A row of scan results: 02:1a:2b:3c:4d:5e  2412  -35  37.240  Attic  [ESS]
            new Declaration(
                    WIFI, "  -", MAC + " ++\\d{4,5} ++-\\d\\S*+ ++[>\\d.]++ ++(?!\\[)(.{1,32}?)(?: {2,}+|\\s*+$| \\[)"),
            // A network's key: "Attic"WPA_PSK
            new Declaration(WIFI, "\"", QUOTED + "-?(?:WPA|NONE|WEP|SAE|OWE|WAPI|IEEE8021X|SUITE_B|wpa\\d|open\\b)"),
            new Declaration(WIFI, "\"", "(?i:\\bextra(?:Info)?|networkId|configKey|NetworkKeys?)[=:] ?\\[?" + QUOTED),
            new Declaration(
                    WIFI,
                    "",
                    "(?i:connect\\w{0,4} (?:to|from)|associate\\w? with|network|join\\w{0,3}) (?:" + QUOTED
                            + "|'([^']{1,32}+)')",
                    "Wifi",
                    "WiFi",
                    "wifi",
                    "Wi-Fi",
                    "WIFI",
                    "wlan"),
            // MediaTek's driver lists the names of a scan, and then its addresses with nothing between them.
            new Declaration(WIFI, "SCANLOG", "(?:D2K\\](?: Total:\\S++)? {1,2}+|\\G(?!^) )([^;]{1,32}+);"),
            new Declaration(DEVICE_ID, "SCANLOG", "\\b((?:\\p{XDigit}{12}){1,500}+)\\b"),
            // Each app's own Android ID: name:10123 pkg:com.shop value:0f1e2d3c4b5a6978
            new Declaration(DEVICE_ID, " value:", " value:(?=\\d*+[a-fA-F])(\\p{XDigit}{15,64}+)\\b"));

    private final PrivateKind kind;
    private final String mark;
    private final Pattern pattern;
    private final List<String> context;

    /**
     * @param mark text that every such line holds, which is quicker to look for than the pattern
     * @param regex whose first group that matched is the value
     * @param context where given, words of which the line must hold one
     */
    private Declaration(PrivateKind kind, String mark, String regex, String... context) {
        this.kind = kind;
        this.mark = mark;
        this.pattern = Pattern.compile(regex);
        this.context = List.of(context);
    }

    void find(SiftedText text, List<PrivateSpan> found) {
        if ((!context.isEmpty() && !text.containsAny(context)) || !text.contains(mark)) {
            return;
        }
        for (Matcher match = pattern.matcher(text.text()); match.find(); ) {
            int group = ValueShape.firstGroup(match);
            found.add(new PrivateSpan(match.start(group), match.end(group), kind, true));
        }
    }
}
