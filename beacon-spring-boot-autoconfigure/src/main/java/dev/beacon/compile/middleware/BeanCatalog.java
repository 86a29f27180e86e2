package dev.beacon.compile.middleware;

import dev.beacon.MiddlewareFactory;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.serve.RequestLog;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.throttle.ThrottleInterceptor;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.chain.BuiltInNames;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.chain.Reference;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerInterceptor;

/** Finds middleware among the beans, the built-in names and the classes. */
final class BeanCatalog extends MiddlewareCatalog {

    private final ApplicationContext context;
    private final Map<String, Object> builtIn;
    private final Authorizer authorizer;
    private final Throttles throttles;
    private final ThrottleIds throttleIds = new ThrottleIds();
    private final Supplier<LinkCheck> signed;
    private final FilterLifecycle filters;
    private final HandlerResolver classes;
    private final Map<List<Object>, Object> made = new HashMap<>();

    BeanCatalog(
            ApplicationContext context,
            HandlerResolver classes,
            Authorizer authorizer,
            Throttles throttles,
            Supplier<LinkCheck> signed) {
        this.signed = signed;
        this.authorizer = authorizer;
        this.classes = classes;
        this.context = context;
        this.builtIn = Map.of(BuiltInNames.LOG, new RequestLog(), BuiltInNames.THROTTLE, throttles());
        this.throttles = throttles;
        this.filters = new FilterLifecycle(context);
    }

    @Override
    public ChainResolver newResolver() {
        return new ChainResolver(this, new Checks(authorizer, classes, signed));
    }

    @Override
    @Nullable
    Object find(String name) {
        if (context.containsBean(name)) {
            Object bean = obtain("The bean " + Texts.quote(name), () -> context.getBean(name));
            if (bean instanceof MiddlewareFactory || Members.isMiddleware(bean.getClass())) {
                return bean;
            }
            if (!BuiltInNames.contains(name)) {
                throw new Mistake(
                        "The bean " + Texts.quote(name) + " is a "
                                + ClassUtils.getUserClass(bean).getName() + ", which is no middleware.",
                        "Name a HandlerInterceptor, a Middleware, a servlet Filter or a MiddlewareFactory.");
            }
        }
        if (name.contains(".") && ClassUtils.isPresent(name, context.getClassLoader())) {
            return ClassUtils.resolveClassName(name, context.getClassLoader());
        }
        return builtIn.get(name);
    }

    @Override
    ThrottleFactory throttles() {
        return (place, reference, namespace) -> throttles.create(place, reference, classes, namespace);
    }

    @Override
    boolean has(String name) {
        return context.containsBean(name);
    }

    @Override
    Collection<String> names() {
        List<String> names = new ArrayList<>(builtIn.keySet());
        for (Class<?> type : List.of(HandlerInterceptor.class, Filter.class, MiddlewareFactory.class)) {
            names.addAll(List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, type)));
        }
        return names;
    }

    @Override
    synchronized Object instance(Class<?> type) {
        return obtain("The class " + type.getName(), () -> {
            Object bean = context.getBeanProvider(type).getIfAvailable();
            return bean != null ? bean : classes.create(type);
        });
    }

    @Override
    synchronized Object make(Object factory, Reference reference) {
        MiddlewareFactory maker = (MiddlewareFactory) (factory instanceof Class<?> type ? instance(type) : factory);
        return made.computeIfAbsent(List.of(maker, reference), key -> {
            try {
                return Objects.requireNonNull(maker.create(reference.arguments()), "it returned null");
            } catch (RuntimeException ex) {
                throw new Mistake(
                        "The factory of the middleware " + Texts.quote(reference.text()) + " failed: " + reason(ex),
                        "Check the arguments after the colon.");
            }
        });
    }

    @Override
    void prepare(Object middleware) {
        if (middleware instanceof Filter filter) {
            filters.start(filter);
        }
    }

    @Override
    void adopt(Map<ThrottleInterceptor, SortedSet<String>> routesByThrottle) {
        throttleIds.assign(routesByThrottle);
    }

    @Override
    public synchronized void close() {
        throttles.close();
        filters.close();
    }

    private static Object obtain(String what, Supplier<Object> bean) {
        try {
            return bean.get();
        } catch (NoUniqueBeanDefinitionException ex) {
            throw new Mistake(
                    what + " has several beans: "
                            + Texts.quoteAll(Objects.requireNonNullElse(ex.getBeanNamesFound(), List.of())) + ".",
                    "Give the name of one of them.");
        } catch (BeansException ex) {
            throw new Mistake(
                    what + " cannot be created: " + reason(ex),
                    "Declare it as a singleton bean, or one behind a scoped proxy.");
        }
    }

    static String reason(Throwable thrown) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(thrown);
        String reason = Texts.printable(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
        return reason.endsWith(".") ? reason : reason + ".";
    }
}
