package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one line of a stack, as the runtime, Play Console, Crashlytics, Sentry, Bugsnag or App Center prints it. */
public final class FrameSyntax {
    /** Frames kept of one stack. Only a runaway recursion has more, and those repeat. */
    static final int MAX_DEPTH = 1024;

    static final String TOO_DEEP = "a stack is deeper than " + MAX_DEPTH + " frames; its outer frames were left out";

    private static final Quote NOWHERE = new Quote("", -1, null, "");

    private FrameSyntax() {}

    /** Whether the line is a Java frame in any form. */
    public static boolean isFrame(String line) {
        return java(line, NOWHERE) != null;
    }

    /** @param line the line without its indentation */
    public static Frame.@Nullable Java java(String line, Quote quote) {
        // Some consoles number their frames.
        int digits = LineValues.digitsEnd(line, 0);
        String text = digits > 0 && line.startsWith(" ", digits)
                ? line.substring(digits).strip()
                : line;
        boolean marked = text.startsWith("at ") || text.startsWith("at\t");
        String rest = marked ? text.substring(3).strip() : text;
        String name = LineValues.before(LineValues.word(rest, 0), "(");
        String tail = rest.substring(name.length()).strip();
        if (!marked && endsInLine(name) && !tail.isEmpty()) {
            // TopicIndex.kt:94 [- ]com.shop.TopicIndex.rank
            return frame(tail.startsWith("- ") ? tail.substring(2).strip() : tail, name, quote);
        }
        if ((tail.isEmpty() || tail.equals("()")) && isMethodName(name)) {
            return frame(name, "", quote);
        }
        if (tail.startsWith("in ") && tail.contains(" at line ")) {
            // com.shop.TopicIndex in rank at line 94
            return frame(
                    name + "." + LineValues.word(tail, 3),
                    "Unknown Source:" + LineValues.integer(LineValues.after(tail, " at line ")),
                    quote);
        }
        if (tail.startsWith("+ ") && LineValues.isDigit(tail, 2)) {
            // at com.shop.TopicIndex.rank + 94(TopicIndex.kt:94)
            tail = tail.substring(LineValues.digitsEnd(tail, 2)).strip();
        }
        if (tail.startsWith("(")) {
            int close = tail.lastIndexOf(')');
            String location = tail.substring(1, close < 0 ? tail.length() : close);
            return marked || (close == tail.length() - 1 && isLocation(location)) ? frame(name, location, quote) : null;
        }
        return (marked && tail.isEmpty()) || (tail.indexOf(' ') < 0 && isLocation(tail))
                ? frame(name, tail, quote)
                : null;
    }

    /** As in {@code com.shop.TopicIndex.rank}: a package, a class and a method, told apart by their first letters. */
    private static boolean isMethodName(String name) {
        int method = name.lastIndexOf('.') + 1;
        int type = name.lastIndexOf('.', method - 2) + 1;
        return type > 0
                && method < name.length()
                && Character.isLowerCase(name.charAt(0))
                && Character.isUpperCase(name.charAt(type))
                && !Character.isUpperCase(name.charAt(method))
                && !isLocation(name);
    }

    /** Without "at", only a source position tells a frame from prose that mentions a method. */
    private static boolean isLocation(String text) {
        return endsInLine(text)
                || text.endsWith(".java")
                || text.endsWith(".kt")
                || text.equals("SourceFile")
                || text.equals("unavailable")
                || text.equals("Unknown Source")
                || text.equalsIgnoreCase("Native method");
    }

    private static boolean endsInLine(String text) {
        int colon = text.lastIndexOf(':');
        int digits = text.startsWith("-", colon + 1) ? colon + 2 : colon + 1;
        return colon >= 0 && LineValues.isDigit(text, digits) && LineValues.digitsEnd(text, digits) == text.length();
    }

    private static Frame.@Nullable Java frame(String qualified, String location, Quote quote) {
        // Desktop runtimes put a module in front: java.base/java.lang.Thread.run
        String name = qualified.startsWith("java.base/") ? qualified.substring(10) : qualified;
        // Android 5 to 7 mark a fast native method.
        name = name.endsWith("!") ? name.substring(0, name.length() - 1) : name;
        int dot = name.lastIndexOf('.');
        if (dot <= 0 || dot == name.length() - 1 || !Character.isJavaIdentifierStart(name.charAt(0))) {
            return null;
        }
        for (int i = 0; i < name.length(); i++) {
            if (!Character.isJavaIdentifierPart(name.charAt(i)) && ".-<>".indexOf(name.charAt(i)) < 0) {
                return null;
            }
        }
        return new Frame.Java(name.substring(0, dot), name.substring(dot + 1), location, List.of(), quote);
    }

    /** Reads {@code [native: ]#00 pc 0004c35c /lib64/libc.so [(offset 1000)] (syscall+28) [(BuildId: ba48)]}. */
    static Frame.@Nullable Native nativeFrame(String text, Quote quote) {
        String rest = text.startsWith("native: ") ? text.substring(8).strip() : text;
        String file = LineValues.word(rest, 0);
        if ((file.startsWith("/") || file.startsWith("[")) && endsInLine(file)) {
            // Bugsnag: /system/lib/libc.so:267000 [- ]__ioctl
            String symbol = rest.substring(file.length()).strip();
            return new Frame.Native(
                    file.substring(0, file.lastIndexOf(':')),
                    symbol.startsWith("-") ? symbol.substring(1).strip() : symbol,
                    quote);
        }
        if (rest.startsWith("at ") && isPlainSymbol(rest.substring(3))) {
            return new Frame.Native("", rest.substring(3), quote);
        }
        if (!rest.startsWith("#") || !LineValues.isDigit(rest, 1)) {
            return null;
        }
        rest = rest.substring(LineValues.digitsEnd(rest, 1)).strip();
        if (!rest.startsWith("pc ")) {
            return null;
        }
        rest = rest.substring(3).strip();
        rest = LineValues.before(rest.substring(LineValues.word(rest, 0).length()), " (BuildId: ")
                .strip();
        String library = LineValues.before(rest, " (");
        rest = rest.substring(library.length()).strip();
        for (String remark : List.of("(deleted)", "(offset ")) {
            if (rest.startsWith(remark)) {
                rest = rest.substring(rest.indexOf(')') + 1).strip();
            }
        }
        String symbol = rest.startsWith("(") ? rest.substring(1, rest.length() - (rest.endsWith(")") ? 1 : 0)) : "";
        int plus = symbol.lastIndexOf('+');
        if (plus > 0 && LineValues.number(symbol.substring(plus + 1).strip()) != null) {
            symbol = symbol.substring(0, plus).strip();
        }
        return new Frame.Native(library.equals("???") ? "" : library, symbol.equals("???") ? "" : symbol, quote);
    }

    /** As in {@code at pthread_cond_wait}. The underscore tells it from prose. */
    private static boolean isPlainSymbol(String text) {
        return (text.equals("syscall") || text.contains("_")) && text.chars().allMatch(Character::isJavaIdentifierPart);
    }

    /** Reads {@code waiting to lock <0x0c51e7b2> (a com.shop.Stock) held by thread 17} and its kin. */
    static Frame.@Nullable Monitor monitor(String text, Quote quote) {
        Frame.Use use;
        if (text.startsWith("locked ")) {
            use = Frame.Use.LOCKED;
        } else if (text.startsWith("waiting to lock ")) {
            use = Frame.Use.WAITING_TO_LOCK;
        } else if (text.startsWith("waiting on ")) {
            use = Frame.Use.WAITING_ON;
        } else if (text.startsWith("sleeping on ")) {
            use = Frame.Use.SLEEPING_ON;
        } else {
            return null;
        }
        if (!text.contains("<0x") && !text.contains(" an unknown object")) {
            return null;
        }
        String lock = LineValues.before(text, " held by ");
        String address = LineValues.between(lock, "<0x", ">");
        int open = lock.indexOf('(');
        int close = lock.lastIndexOf(')');
        String type = open >= 0 && close > open ? lock.substring(open + 1, close) : "";
        Integer holder = null;
        for (String key : List.of("held by thread ", "held by threadid=", "held by tid=")) {
            holder = holder != null ? holder : LineValues.integer(LineValues.after(text, key));
        }
        return new Frame.Monitor(
                use,
                address == null ? "" : "0x" + address,
                type.startsWith("a ") ? type.substring(2) : type,
                holder,
                quote);
    }
}
