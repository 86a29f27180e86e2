package dev.beacon.table.binding;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** How Spring's data binder reads the name of a query or form field. */
public final class FieldNames {

    private static final Pattern NESTING = Pattern.compile("[.\\[]");

    private FieldNames() {}

    /** A binder also reads {@code Id}, {@code id[0]}, {@code id.x}, {@code !id} and {@code _id} as {@code id}. */
    public static boolean sets(String field, Predicate<String> property) {
        String name = NESTING.split(field, 2)[0];
        // A binder strips at most two markers.
        for (int start = 0; start <= 2 && start < name.length(); start++) {
            if (property.test(name.substring(start))) {
                return true;
            }
            if (name.charAt(start) != '!' && name.charAt(start) != '_') {
                break;
            }
        }
        return false;
    }
}
