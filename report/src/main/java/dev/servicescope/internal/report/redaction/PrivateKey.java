package dev.servicescope.internal.report.redaction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys whose values are private. A key counts by its last words, so {@code ssid} covers {@code mLastSsid}. */
enum PrivateKey {
    PASSWORD(PrivateKind.TOKEN, Extent.REST, "(?!\\d\\d?,?$).+", """
            password passwd pwd passphrase passcode psk presharedkey wepkey secret secretkey privatekey pincode simpin
            userpin devicepin puk otp verificationcode smscode cvv passwordconfirmation passwordconfirm passwordhash"""),
    HEADER(
            PrivateKind.TOKEN,
            Extent.REST,
            "(?!(?:Bearer|Basic) )(?=.*[^\\d-])(?!0x).{6,}",
            "cookie cookies authorization"),
    TOKEN(PrivateKind.TOKEN, Extent.WORD, "(?!0x|-?\\d{1,10}$).{6,}", """
            token jwt apikey accesskey authkey appkey clientkey licensekey encryptionkey sessionkey sessionid
            jsessionid credential credentials authcode registrationid regid cardnumber iban"""),
    ACCOUNT(PrivateKind.ACCOUNT, Extent.WORD, "(?!-?\\d{1,5}$).{2,}", """
            account accountname accountid accountnumber username userlogin login email emailaddress gaiaid customerid"""),
    /** Android numbers its own users, from 0. */
    USER_ID(PrivateKind.ACCOUNT, Extent.WORD, "(?=.*\\d)(?!-|u\\d|0x|\\d{1,7}$|User)[\\w@.-]{6,}", "userid"),
    PERSON(PrivateKind.NAME, Extent.PHRASE, ".*\\p{L}.*", """
            ownername firstname lastname fullname givenname familyname surname realname nickname contactname callername
            callerdisplayname cnapname sendername ownerinfo"""),
    DEVICE_NAME(
            PrivateKind.NAME,
            Extent.PHRASE,
            ".*\\p{L}.*",
            "devicename bluetoothname btname nethostname builduser buildhost"),
    WIFI(PrivateKind.WIFI, Extent.PHRASE, "(?!(?:\\p{XDigit}{2}:){5}|-?\\d{1,3}$|\\d++->|0x$).+", """
            ssid wifissid wifiname wifinetworkkey hotspotname"""),
    DEVICE_ID(PrivateKind.DEVICE_ID, Extent.WORD, "(?=.*\\d)(?![-/]|0[02][:0]*+$|0x\\w{1,8}$).{6,}|[A-Z]{8,}", """
            imei meid esn imsi iccid eid serial serialno serialnum serialnumber sn psn androidid ssaid gsfid deviceid
            deviceuuid udid advertisingid adid gaid aaid oaid installationid installid subscriberid
            subscriberids cpuid socid macaddress macaddr mac bssid bdaddr btaddr hwaddr"""),
    PHONE(PrivateKind.PHONE, Extent.DIALLED, "(?:\\D*\\d){6,15}", """
            phone phoneno phonenum phonenumber telephone tel sms smsto mms mmsto msisdn mdn mobile mobilenumber
            incomingnumber outgoingnumber callernumber callingnumber callednumber contactnumber dialnumber dialstring
            line1number vmnumber voicemailnumber callerid originatingaddress destaddr destinationaddress"""),
    /** Any other key that ends in "number", unless it says of what, as {@code buildNumber} does. */
    NUMBER(PrivateKind.PHONE, Extent.DIALLED, "(?:\\D*\\d){7,15}", ""),
    /** A call's or a message's other end. */
    ADDRESS(PrivateKind.PHONE, Extent.WORD, "\\+?[1-9]\\d{6,14}|0[1-9]\\d{7,12}", "address"),
    PIN(PrivateKind.TOKEN, Extent.WORD, "\\d{4,8}", "pin"),
    /** This and the next are common words, so they count only alone and with an equals sign or quotes. */
    BARE_USER(
            PrivateKind.ACCOUNT,
            Extent.WORD,
            "(?!u\\d|(?i:user|all|current|system|root|shell)\\b)\\p{L}[^=:(]{2,}",
            ""),
    BARE_PASS(PrivateKind.TOKEN, Extent.REST, "(?!\\d++\\b).{4,}", ""),
    DEGREES(
            PrivateKind.COORDINATES,
            Extent.DECIMAL,
            ".+",
            "latitude longitude lat lon lng latitudedegrees longitudedegrees"),
    /** Also the name of a type, so it counts only with a fraction as long as a position's. */
    LONG(PrivateKind.COORDINATES, Extent.DECIMAL, ".+[.,]\\d{5,}", "long"),
    CELL(
            PrivateKind.COORDINATES,
            Extent.WORD,
            "(?!2147483647|9223372036854775807)\\d{3,}",
            "mci mcid mnci mtac mlac lac tac cellid"),
    TEXT(PrivateKind.TEXT, Extent.REST, "(?!\\w*String(?: \\[length=|$)).+", """
            tickertext androidtitle androidtext androidbigtext androidsubtext messagebody smsbody streetaddress
            postaladdress homeaddress birthday birthdate dateofbirth""");

    /** How far a value runs when it has no quotes. */
    enum Extent {
        WORD,
        /** Several words, up to a comma or the next key. */
        PHRASE,
        /** Anything, up to the next key. */
        REST,
        DIALLED,
        DECIMAL
    }

    private static final Map<String, PrivateKey> BARE =
            Map.of("user", BARE_USER, "pass", BARE_PASS, "pw", BARE_PASS, "auth", BARE_PASS);
    private static final Pattern COUNTED = Pattern.compile(
            "(?i)(?:build|version|seq|sequence|frame|part|model|channel|line|block|magic|revision|change)[\\W_]?$");
    private static final int MOST_WORDS = 3;
    private static final Map<String, PrivateKey> BY_NAME = byName();
    /** These count even at the end of a word, as in {@code accesstoken}. */
    private static final List<String> ENDINGS = List.of("password", "passwd", "secret", "token", "apikey", "serialno");
    /** The last two letters of every name, which rule out most keys at no cost. */
    private static final BitSet LAST_LETTERS = lastLetters();

    final PrivateKind kind;
    final Extent extent;

    @SuppressWarnings("ImmutableEnumChecker") // Pattern is immutable.
    private final Pattern plausible;

    private final String names;

    PrivateKey(PrivateKind kind, Extent extent, String plausible, String names) {
        this.kind = kind;
        this.extent = extent;
        this.plausible = Pattern.compile(plausible);
        this.names = names;
    }

    boolean needsAssignment() {
        return BARE.containsValue(this);
    }

    /** False for what other things are called by this key, as in {@code deviceId=3}. */
    boolean accepts(String value) {
        return plausible.matcher(value).matches();
    }

    /** False where {@link #named} would surely find nothing in the text before {@code end}. */
    static boolean mayEndAt(String text, int end) {
        return end < 2
                || !Character.isLetter(text.charAt(end - 1))
                || !Character.isLetter(text.charAt(end - 2))
                || LAST_LETTERS.get(SiftedText.pairBefore(text, end));
    }

    /** @param key in any spelling: {@code mPhoneNumber}, {@code ro.serialno}, {@code X-Api-Key}, {@code Owner name} */
    static @Nullable PrivateKey named(String key) {
        int end = key.length();
        while (end > 0 && !Character.isLetter(key.charAt(end - 1))) {
            end--;
        }
        PrivateKey longest = null;
        String tail = "";
        for (int words = 0; words < MOST_WORDS && end > 0; words++) {
            int start = wordStart(key, end);
            tail = key.substring(start, end).toLowerCase(Locale.ROOT) + tail;
            longest = BY_NAME.getOrDefault(tail, longest);
            if (words == 0 && longest == null) {
                longest = byLastWord(tail, key.substring(0, start));
            }
            end = start;
            while (end > 0 && !Character.isLetterOrDigit(key.charAt(end - 1))) {
                end--;
            }
        }
        return longest;
    }

    private static @Nullable PrivateKey byLastWord(String word, String before) {
        if (word.equals("number")) {
            return COUNTED.matcher(before).find() ? null : NUMBER;
        }
        if (before.isEmpty() || before.endsWith(" ")) {
            PrivateKey bare = BARE.get(word);
            if (bare != null) {
                return bare;
            }
        }
        for (String ending : ENDINGS) {
            if (word.endsWith(ending)) {
                return BY_NAME.get(ending);
            }
        }
        return null;
    }

    private static int wordStart(String key, int end) {
        int start = end - 1;
        while (start > 0 && Character.isLetterOrDigit(key.charAt(start - 1))) {
            boolean capital = Character.isUpperCase(key.charAt(start));
            if (capital
                    && (!Character.isUpperCase(key.charAt(start - 1))
                            || (start + 1 < end && Character.isLowerCase(key.charAt(start + 1))))) {
                break;
            }
            start--;
        }
        return start;
    }

    private static BitSet lastLetters() {
        BitSet all = new BitSet();
        Stream.concat(BY_NAME.keySet().stream(), BARE.keySet().stream())
                .filter(name -> !name.isEmpty())
                .forEach(name -> all.set(SiftedText.pairBefore(name, name.length())));
        return all;
    }

    private static Map<String, PrivateKey> byName() {
        Map<String, PrivateKey> all = new HashMap<>();
        for (PrivateKey key : values()) {
            for (String name : key.names.split("\\s", -1)) {
                all.put(name, key);
            }
        }
        return Map.copyOf(all);
    }
}
