package dev.beacon.support;

import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/** Makes untrusted text safe for messages and log lines. */
public final class Texts {

    private Texts() {}

    /** Escapes whatever could start a new line or steer a terminal. */
    public static String printable(@Nullable Object value) {
        String text = String.valueOf(value);
        StringBuilder printable = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    printable.append("\\u%04X".formatted((int) c));
                default -> printable.append(c);
            }
        }
        return printable.toString();
    }

    /** What to call an object of the application's: its class, as in {@code Audit} or {@code lambda in ShopRoutes}. */
    public static String nameOf(Object object) {
        return nameOfClass(AopProxyUtils.ultimateTargetClass(object));
    }

    /** As {@link #nameOf}. The names of lambdas and proxies differ from run to run, so they are never given. */
    public static String nameOfClass(Class<?> generated) {
        Class<?> type = ClassUtils.getUserClass(generated);
        if (Proxy.isProxyClass(type) && type.getInterfaces().length > 0) {
            return type.getInterfaces()[0].getSimpleName();
        }
        return type.isSynthetic() || type.isAnonymousClass()
                ? "lambda in " + type.getNestHost().getSimpleName()
                : type.getSimpleName();
    }

    /** An enum's constant as in {@code signed in}. */
    public static String inWords(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The printable text in single quotes. */
    public static String quote(@Nullable Object value) {
        return "'" + printable(value) + "'";
    }

    /** Each value quoted, joined by commas. */
    public static String quoteAll(Collection<?> values) {
        return values.stream().map(Texts::quote).collect(Collectors.joining(", "));
    }
}
