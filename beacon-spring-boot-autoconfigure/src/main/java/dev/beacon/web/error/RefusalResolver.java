package dev.beacon.web.error;

import dev.beacon.auth.Denial;
import dev.beacon.auth.Refusal;
import dev.beacon.binding.NothingFound;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Keeps a catch-all {@code @ExceptionHandler} from making a 500 of a denial, a throttle's 429 or a binding's 404. */
public final class RefusalResolver implements HandlerExceptionResolver, Ordered {

    private final SingletonSupplier<List<ControllerAdviceBean>> advice;
    private final Map<Class<?>, ExceptionHandlerMethodResolver> handlers = new ConcurrentHashMap<>();

    public RefusalResolver(ApplicationContext context) {
        this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        RuntimeException denial = Denial.in(thrown);
        if (denial != null) {
            throw denial;
        }
        if (!(thrown instanceof Refusal || thrown instanceof NothingFound)
                || response.isCommitted()
                || !meetsCatchAll(handler)) {
            return null;
        }
        try {
            response.sendError(
                    ((ResponseStatusException) thrown).getStatusCode().value());
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        return new ModelAndView();
    }

    /** Whether the exception handler that Spring would choose for a refusal takes any exception at all. */
    private boolean meetsCatchAll(@Nullable Object handler) {
        Class<?> controller = handler instanceof HandlerMethod method ? method.getBeanType() : null;
        Stream<Class<?>> advisers = advice.obtain().stream()
                .filter(bean -> bean.isApplicableToBeanType(controller))
                .flatMap(bean -> Stream.ofNullable(bean.getBeanType()));
        return Stream.concat(Stream.<Class<?>>ofNullable(controller), advisers)
                .map(type -> handlers.computeIfAbsent(type, ExceptionHandlerMethodResolver::new))
                .filter(methods -> methods.resolveMethodByExceptionType(Refusal.class) != null)
                .findFirst()
                .filter(methods -> Objects.equals(
                        methods.resolveMethodByExceptionType(Refusal.class),
                        methods.resolveMethodByExceptionType(RuntimeException.class)))
                .isPresent();
    }
}
