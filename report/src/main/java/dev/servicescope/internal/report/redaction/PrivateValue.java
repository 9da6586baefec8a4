package dev.servicescope.internal.report.redaction;

/**
 * The shapes of private values, in the order they are tried. Each pattern's first group that matched is the value.
 * Quantifiers are bounded or possessive, so that a long line costs no more than its length.
 */
enum PrivateValue {
    URL_LOGIN("token", "(?<=://)([^\\s/:@]{1,64}:[^\\s/@]{1,128})@"),
    EMAIL(
            "email",
            "(?<![\\w.%+-])([\\w.%+-]{1,64}(?:@|%40)(?:[A-Za-z0-9-]{1,63}\\.){1,5}"
                    // Android's own file names hold an @: data_app_anr@17.txt, android.hardware.x@1.0.so.
                    + "(?!(?:so|txt|gz|apk|jar|[ov]?dex|oat|art|rc|xml|java|kt)\\b)[A-Za-z]{2,24})(?![\\w@]|\\.\\w)"),
    ACCOUNT("account", "Account ?\\{name=([^,}]{1,200})|" + keyed("account[_ ]?(?:name|id)?|user[_ ]?name|login")),
    WIFI(
            "wifi",
            "(?i:\\bssid) \"([^\"]{1,64})\"|"
                    + keyed("(?<![Bb])ssid|wifi[_ ]?name", "[^,;\\]}\\r\\n\"=]{1,32}(?=[,;\\]}]|$)|")),
    TOKEN_BY_SHAPE(
            "token",
            "(?i:\\b(?:bearer|authorization: basic)) ([\\w.~+/=-]{8,}+)"
                    + "|(?<![\\w-])(eyJ[\\w-]{5,}+\\.[\\w-]{5,}+\\.[\\w-]*+|AIza[\\w-]{30,}+|ya29\\.[\\w.-]{20,}+"
                    + "|[\\w-]{8,32}:APA91[\\w-]{40,}+|(?:gh[pousr]_|[sp]k_(?:live|test)_|sk-|xox[abp]-)[\\w-]{16,}+"
                    + "|AKIA[A-Z0-9]{16})"),
    TOKEN("token", keyed("token|secret|passw(?:or)?d|passphrase|psk|api[_-]?key|cookie|session[_-]?id|credentials?")),
    DEVICE_ID(
            "device-id",
            keyed(
                    "imei\\d?|meid|imsi|icc_?id|serial(?:[_ ]?(?:no|number))?|(?:android|device|advertising|subscriber)[_ ]?id|adid|gaid")),
    MAC_ADDRESS("device-id", "(?<![\\w:-])((?:\\p{XDigit}{2}[:-]){5}\\p{XDigit}{2})(?![\\w-]|:\\w)"),
    PHONE(
            "phone",
            "(?i:\\b(?:tel|sms|smsto):|(?:phone[_ ]?(?:number)?|msisdn|(?<![a-z])number|mobile)[\"']?[=:] ?[\"']?)"
                    + "((?:\\+|%2B)?\\(?\\d[\\d ()-]{5,18}\\d)"
                    + "|(?<![\\w.+:)-])(\\+\\d(?:[ ()-]{0,2}\\d){7,14}|\\(\\d{3}\\) ?\\d{3}-\\d{4}|\\d{3}-\\d{3}-\\d{4})(?![\\w-])"),
    IPV6(
            "ip",
            "(?<![\\w:.$])(?=[\\p{XDigit}:]{0,38}\\d)((?:\\p{XDigit}{1,4}:){7}\\p{XDigit}{1,4}"
                    + "|(?:\\p{XDigit}{1,4}:){1,6}(?::\\p{XDigit}{1,4}){1,6})(?![\\w(]|::)"),
    IPV4("ip", "(?<![\\w.-])((?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(?:25[0-5]|2[0-4]\\d|1?\\d?\\d))(?!\\w|\\.\\d)"),
    COORDINATES(
            "coordinates",
            "(?<![\\w.])(-?\\d{1,2}\\.\\d{4,16}, ?-?\\d{1,3}\\.\\d{4,16})"
                    + "|geo:(-?[\\d.]{1,20},-?[\\d.]{1,20})"
                    + "|(?i:latitude|longitude|\\b(?:lat|lon|lng))[\"']? ?[=:] ?[\"']?(-?\\d{1,3}\\.\\d{1,16})");

    final String label;
    final String regex;

    PrivateValue(String label, String regex) {
        this.label = label;
        this.regex = regex;
    }

    private static String keyed(String keys) {
        return keyed(keys, "");
    }

    /** {@code key=value}, {@code "key": "value"} or {@code [key]: [value]}; a binder token is no secret. */
    private static String keyed(String keys, String widerValue) {
        return "(?i:" + keys + ")[\"'\\]]? ?[=:] ?+(?:\"([^\"]{1,4096})\"|'([^']{1,4096})'|\\[([^\\]]{1,4096})\\]"
                + "|(?!null\\b|true\\b|false\\b|<|:|android\\.|\\w{1,40} ?\\{)(" + widerValue + "[^\\s,;&\"'})\\]]++))";
    }
}
