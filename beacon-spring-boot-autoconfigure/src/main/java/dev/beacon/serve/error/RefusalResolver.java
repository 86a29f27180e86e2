package dev.beacon.serve.error;

import dev.beacon.serve.auth.Denial;
import dev.beacon.serve.auth.Refusal;
import dev.beacon.table.binding.NothingFound;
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
            if (thrown instanceof Denial own && own.isFinal() && takerOf(thrown, handler) == Taker.SPECIFIC) {
                return null;
            }
            throw denial;
        }
        if (!isRefusal(thrown) || response.isCommitted() || takerOf(thrown, handler) != Taker.CATCH_ALL) {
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

    static boolean isRefusal(@Nullable Object thrown) {
        return thrown instanceof Refusal || thrown instanceof NothingFound;
    }

    private Taker takerOf(Exception thrown, @Nullable Object handler) {
        Class<?> controller = handler instanceof HandlerMethod method ? method.getBeanType() : null;
        Stream<Class<?>> advisers = advice.obtain().stream()
                .filter(bean -> bean.isApplicableToBeanType(controller))
                .flatMap(bean -> Stream.ofNullable(bean.getBeanType()));
        return Stream.concat(Stream.<Class<?>>ofNullable(controller), advisers)
                .map(type -> handlers.computeIfAbsent(type, ExceptionHandlerMethodResolver::new))
                .filter(methods -> methods.resolveMethodByExceptionType(thrown.getClass()) != null)
                .findFirst()
                .map(methods -> Objects.equals(
                                methods.resolveMethodByExceptionType(thrown.getClass()),
                                methods.resolveMethodByExceptionType(RuntimeException.class))
                        ? Taker.CATCH_ALL
                        : Taker.SPECIFIC)
                .orElse(Taker.NONE);
    }

    /** The kind of exception handler that Spring would choose. */
    private enum Taker {
        NONE,
        SPECIFIC,
        CATCH_ALL
    }
}
