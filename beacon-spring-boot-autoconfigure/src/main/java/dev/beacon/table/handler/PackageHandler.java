package dev.beacon.table.handler;

import dev.beacon.AuthCheck;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import dev.beacon.table.handler.RouteInputs.Needs;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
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

    /** Whether a method of this class serves the error page. The property's name differs between Boot 3 and 4. */
    public static boolean isErrorPage(String path, Class<?> type, Environment environment) {
        String errorPath =
                environment.resolvePlaceholders("${spring.web.error.path:${server.error.path:${error.path:/error}}}");
        return path.equals(errorPath) || (path.startsWith(errorPath + "/") && isErrorController(type));
    }

    /**
     * The chain under {@code require-auth}. The start could not see these methods, so where their mount has neither a
     * check nor {@code withoutAuth}, they get a check that fails, and whose failure is logged with the remedy.
     */
    public Chain requiringAuth(Chain chain) {
        if (!chain.checks().isEmpty() || chain.isPublic()) {
            return chain;
        }
        AuthCheck unmarked = request -> {
            throw new IllegalStateException("Add withAuth to the mount of " + packageName
                    + " or of a package in it, or withoutAuth if its controllers are public on purpose.");
        };
        Check check = new Check(this, "beacon.security.require-auth", null, unmarked, Needs.NOTHING);
        return chain.then(new Chain(List.of(), List.of(check), 0));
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
