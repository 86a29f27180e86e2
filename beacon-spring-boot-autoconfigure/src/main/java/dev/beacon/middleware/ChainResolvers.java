package dev.beacon.middleware;

import dev.beacon.auth.Authorizer;
import dev.beacon.auth.Checks;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.throttle.Throttles;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;

/** Gives each compilation its resolver, and holds what outlives a table: instances and throttle buckets. */
public final class ChainResolvers implements AutoCloseable {

    private final Supplier<ChainResolver> resolvers;
    private final Runnable onClose;

    private ChainResolvers(Supplier<ChainResolver> resolvers, Runnable onClose) {
        this.resolvers = resolvers;
        this.onClose = onClose;
    }

    public static ChainResolvers of(
            ApplicationContext context, HandlerResolver handlers, Authorizer authorizer, Throttles throttles) {
        BeanCatalog catalog = new BeanCatalog(context, handlers, throttles);

        return new ChainResolvers(() -> new ChainResolver(catalog, new Checks(authorizer, handlers)), catalog::close);
    }

    /** For routes that are read but never served: unknown names stay names, and nothing is instantiated. */
    public static ChainResolvers withoutContext() {
        return new ChainResolvers(() -> new ChainResolver(Catalog.NONE, new Checks(null, null)), () -> {});
    }

    public ChainResolver create() {
        return resolvers.get();
    }

    @Override
    public void close() {
        onClose.run();
    }
}
