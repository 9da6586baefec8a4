package dev.servicescope.internal.parser.app.code;

import java.util.ArrayList;
import java.util.List;

/**
 * A method or a field, as an instruction names it.
 *
 * @param owner a class name with dots; it may inherit the member
 * @param descriptor in the JVM's form: {@code (ILjava/lang/String;)V} or {@code Z}
 */
public record MemberRef(String owner, String name, String descriptor) {
    public boolean is(String otherName, String otherDescriptor) {
        return name.equals(otherName) && descriptor.equals(otherDescriptor);
    }

    /** The descriptors of a method's parameters, without the receiver. */
    public List<String> parameters() {
        List<String> parameters = new ArrayList<>();
        int end = descriptor.indexOf(')');
        int start = 1;
        for (int at = 1; at < end; at++) {
            if (descriptor.charAt(at) != '[') {
                at = descriptor.charAt(at) == 'L' ? Math.max(at, descriptor.indexOf(';', at)) : at;
                parameters.add(descriptor.substring(start, at + 1));
                start = at + 1;
            }
        }
        return parameters;
    }

    /** The descriptor of a field, or of what a method returns. */
    public String type() {
        return descriptor.substring(descriptor.indexOf(')') + 1);
    }

    /** {@code java.lang.String} for {@code Ljava/lang/String;}. Any other descriptor stays as it is. */
    public static String className(String descriptor) {
        return descriptor.length() > 2 && descriptor.charAt(0) == 'L'
                ? descriptor.substring(1, descriptor.length() - 1).replace('/', '.')
                : descriptor;
    }

    public static boolean isReference(String descriptor) {
        return descriptor.length() > 1;
    }
}
