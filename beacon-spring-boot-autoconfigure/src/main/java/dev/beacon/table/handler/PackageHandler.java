package dev.beacon.table.handler;

import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** Stands for the methods of a mounted package that no mapping had when the table was compiled. */
public record PackageHandler(String packageName) implements ResolvedHandler {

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
