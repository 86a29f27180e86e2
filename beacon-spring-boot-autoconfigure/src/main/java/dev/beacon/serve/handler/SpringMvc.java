package dev.beacon.serve.handler;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.DefaultDataBinderFactory;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * How the application has set up Spring MVC. Its beans are looked up on first use, because a {@code WebMvcConfigurer}
 * may itself depend on Beacon's.
 */
public final class SpringMvc {

    /**
     * The method is private, but nothing else knows which {@code @InitBinder} methods apply to a handler.
     */
    static final Method BINDER_FACTORY = requireNonNull(ReflectionUtils.findMethod(
            RequestMappingHandlerAdapter.class, "getDataBinderFactory", HandlerMethod.class));

    private final Supplier<RequestMappingHandlerAdapter> adapter;
    private final Supplier<ConversionService> conversions = SingletonSupplier.of(this::findConversions);

    /** Without a {@code context}, it has Spring's defaults. */
    public SpringMvc(@Nullable ApplicationContext context) {
        this.adapter = SingletonSupplier.of(() -> context == null
                ? new RequestMappingHandlerAdapter()
                : context.getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class));
    }

    /** The handler mappings, view resolvers or the like, found and ordered as the {@code DispatcherServlet} does. */
    public static <T> List<T> strategies(ListableBeanFactory beans, Class<T> type) {
        return BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, type, true, false).values().stream()
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .toList();
    }

    /** A post-processor may have put a handler mapping behind an interface proxy, which hides what it maps. */
    public static Object behindProxy(Object mapping) {
        Object target = AopProxyUtils.getSingletonTarget(mapping);
        return target == null ? mapping : behindProxy(target);
    }

    RequestMappingHandlerAdapter adapter() {
        return adapter.get();
    }

    public ConversionService conversions() {
        return conversions.get();
    }

    /** The resolver that Spring would choose without Beacon. */
    @Nullable
    public HandlerMethodArgumentResolver resolverOf(MethodParameter parameter) {
        return requireNonNull(adapter().getArgumentResolvers()).stream()
                .filter(resolver ->
                        !(resolver instanceof RouteArgumentResolver) && resolver.supportsParameter(parameter))
                .findFirst()
                .orElse(null);
    }

    /** The binders that will convert the arguments of this request's handler. */
    WebDataBinderFactory binders(HttpServletRequest request) {
        if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler) {
            ReflectionUtils.makeAccessible(BINDER_FACTORY);
            return (WebDataBinderFactory) requireNonNull(
                    ReflectionUtils.invokeMethod(BINDER_FACTORY, adapter(), handler.createWithResolvedBean()));
        }
        return new DefaultDataBinderFactory(adapter().getWebBindingInitializer());
    }

    private ConversionService findConversions() {
        return adapter().getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer initializer
                        && initializer.getConversionService() != null
                ? initializer.getConversionService()
                : new DefaultFormattingConversionService();
    }
}
