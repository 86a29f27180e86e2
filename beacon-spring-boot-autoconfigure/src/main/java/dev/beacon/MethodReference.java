package dev.beacon;

import java.util.function.Supplier;

/** What {@code Handler.to} returns. It supplies the reference, from which the compiler reads the class and method. */
record MethodReference(Object reference) implements Handler, Supplier<Object> {

    @Override
    public Object get() {
        return reference;
    }

    @Override
    public Object handle(RouteRequest request) {
        throw new UnsupportedOperationException(
                "Handler.to(...) only names a method for a route. To call the method yourself, call it on its bean.");
    }

    /** What {@code AuthCheck.by} returns. */
    record OfCheck(Object reference) implements AuthCheck, Supplier<Object> {

        @Override
        public Object get() {
            return reference;
        }

        @Override
        public boolean allows(RouteRequest request) {
            throw new UnsupportedOperationException(
                    "AuthCheck.by(...) only names a method for withAuth. To call the method yourself, call it on its bean.");
        }
    }
}
