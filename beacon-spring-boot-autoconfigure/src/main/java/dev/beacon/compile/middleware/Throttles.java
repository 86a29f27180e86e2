package dev.beacon.compile.middleware;

import dev.beacon.RouteRequest;
import dev.beacon.Throttle;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.handler.RouteMethod;
import dev.beacon.serve.throttle.Buckets;
import dev.beacon.serve.throttle.Limit;
import dev.beacon.serve.throttle.ThrottleInterceptor;
import dev.beacon.serve.throttle.ThrottleKey;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.binding.ValueText;
import dev.beacon.table.chain.Reference;
import dev.beacon.table.handler.RouteInputs;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Makes throttles. Their buckets belong to the application, and so outlive a reload of the routes. */
public final class Throttles implements AutoCloseable {

    private static final Log logger = LogFactory.getLog(Throttles.class);

    private final ApplicationContext context;
    private final Authorizer authorizer;
    private final boolean enabled;
    private final boolean inRedis;
    private @Nullable Buckets buckets;

    public Throttles(ApplicationContext context, Authorizer authorizer, boolean enabled, boolean inRedis) {
        this.enabled = enabled;
        this.context = context;
        this.authorizer = authorizer;
        this.inRedis = inRedis;
    }

    /**
     * The middleware for {@code throttle:<arguments>}. {@link ThrottleIds} must name it before it serves.
     *
     * @param namespace where the class of a key's method is looked for first
     */
    ThrottleInterceptor create(String place, Reference reference, HandlerResolver methods, @Nullable String namespace) {
        List<String> arguments = reference.arguments();
        String last = arguments.size() < 2 ? "" : arguments.get(arguments.size() - 1);
        if (!last.startsWith(Reference.BY)) {
            return new ThrottleInterceptor(
                    Limit.parse(place, arguments), ThrottleKey.NONE, buckets(), authorizer, methods::conversions);
        }
        Limit limit =
                Limit.parse(place, arguments.subList(0, arguments.size() - 1)).countedBy(last);
        Throttle given = reference.throttle();
        ThrottleKey key = given != null && given.getKey() != null
                ? given.getKey()::apply
                : keyOfMethod(last.substring(Reference.BY.length()), namespace, methods);
        return new ThrottleInterceptor(limit, key, buckets(), authorizer, methods::conversions);
    }

    /** The key that a method gives, which takes its arguments as a check's method does. */
    private ThrottleKey keyOfMethod(String text, @Nullable String namespace, HandlerResolver methods) {
        if (!Checks.isMethod(text)) {
            throw new Mistake(
                    Texts.quote(text) + " is no method, so a throttle cannot count by it.",
                    "Name one, as in 'throttle:60/1m,by=Keys::token'.");
        }
        RouteMethod method = methods.method("throttle key", null, text, namespace);
        if (method.returnType().toClass() == void.class) {
            throw new Mistake(
                    "The throttle key " + Texts.quote(text) + " returns nothing.",
                    "Make it return the text to count by.");
        }
        Class<?> type = method.returnType().toClass();
        if (!Modifier.isAbstract(type.getModifiers())
                && type != Object.class
                && ClassUtils.getMethod(type, "toString").getDeclaringClass() == Object.class
                && !methods.conversions().canConvert(type, String.class)) {
            throw ValueText.missing(type);
        }
        return new ThrottleKey() {
            @Override
            public @Nullable Object of(RouteRequest request) throws Exception {
                return authorizer.call(method, request);
            }

            @Override
            public @Nullable String reference() {
                return method.reference();
            }

            @Override
            public void verify(RouteInputs inputs) {
                method.verify(inputs);
            }
        };
    }

    @Override
    public synchronized void close() {
        if (buckets != null) {
            buckets.close();
        }
    }

    private synchronized Buckets buckets() {
        if (buckets == null) {
            requireLibraries();
            if (!enabled) {
                logger.warn("beacon.throttle.enabled is false, so the routes' throttles let every request through."
                        + " Set it in tests only.");
            }
            buckets = enabled ? Buckets.open(context, inRedis) : Buckets.unlimited();
        }
        return buckets;
    }

    private void requireLibraries() {
        List<String> missing = new ArrayList<>();
        if (lacks(Buckets.BUCKET4J_CLASS)) {
            missing.add("com.bucket4j:bucket4j_jdk17-core");
        }
        if (lacks(Buckets.CAFFEINE_CLASS)) {
            missing.add("com.github.ben-manes.caffeine:caffeine");
        }
        if (inRedis && lacks(Buckets.REDIS_CLASS)) {
            missing.add(Buckets.REDIS);
        }
        if (!missing.isEmpty()) {
            throw new Mistake(
                    "The middleware 'throttle' needs a library that is not on the class path.",
                    (missing.size() == 1 ? "Add the dependency " : "Add the dependencies ")
                            + String.join(" and ", missing) + ".");
        }
    }

    private boolean lacks(String className) {
        return !ClassUtils.isPresent(className, context.getClassLoader());
    }
}
