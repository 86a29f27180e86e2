package dev.beacon.table.handler;

import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** Stands for the methods of a mounted package that no mapping had when the table was compiled. */
public record PackageHandler(String packageName) implements ResolvedHandler {

    /** The interface in Boot 4 and in Boot 3. */
    private static final Set<String> ERROR_CONTROLLERS = Set.of(
            "org.springframework.boot.webmvc.error.ErrorController",
            "org.springframework.boot.web.servlet.error.ErrorController");

    /** Whether the class is in the package or below it. */
    public static boolean contains(String packageName, Class<?> type) {
        return type.getName().startsWith(packageName + ".");
    }

    /** {@code mountPackage} skips these, since an error page must still answer after a check has denied the request. */
    public static boolean isErrorController(Class<?> type) {
        return Stream.of(type.getInterfaces())
                        .anyMatch(each -> ERROR_CONTROLLERS.contains(each.getName()) || isErrorController(each))
                || (type.getSuperclass() != null && isErrorController(type.getSuperclass()));
    }

    @Override
    public String description() {
        return "a controller in " + packageName;
    }

    @Override
    public @Nullable String reference() {
        return null;
    }

    @Override
    public boolean isMounted() {
        return true;
    }

    @Override
    public boolean isInPlace() {
        return true;
    }

    @Override
    public HandlerMethod handlerMethod() {
        throw new IllegalStateException("Only Spring's mapping knows " + description() + ".");
    }
}
