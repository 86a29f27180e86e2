package dev.beacon.serve;

import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.Option;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.i18n.SimpleTimeZoneAwareLocaleContext;
import org.springframework.context.i18n.TimeZoneAwareLocaleContext;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.CallableProcessingInterceptor;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.LocaleContextResolver;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.view.FragmentsRendering;

/**
 * Carries out {@code withLocale}, as the outermost interceptor. It does not replace the application's
 * {@code LocaleResolver} bean, which the {@code DispatcherServlet} asks when it resolves a view. So this class resolves
 * such a route's views itself, including those of exception handlers.
 */
public final class RouteLocale implements HandlerInterceptor, HandlerExceptionResolver, Ordered {

    private final SingletonSupplier<List<ViewResolver>> viewResolvers;
    private final SingletonSupplier<List<HandlerExceptionResolver>> exceptionResolvers;

    private final Routing routing;

    public RouteLocale(ApplicationContext context, Routing routing) {
        this.routing = routing;
        this.viewResolvers = SingletonSupplier.of(() -> SpringMvc.strategies(context, ViewResolver.class));
        this.exceptionResolvers =
                SingletonSupplier.of(() -> SpringMvc.strategies(context, HandlerExceptionResolver.class));
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getDispatcherType() == DispatcherType.ERROR && routing.hasLocales()) {
            Optional.ofNullable(RequestState.of(request).locale)
                    .or(() -> localeOfFailedUrl(request))
                    .ifPresent(locale -> use(locale, request));
        }
        Match match = routing.hasLocales() ? routing.matchOf(handler, request) : null;
        CompiledRoute target = match == null ? null : match.target();
        if (match != null
                && target != null
                && match.getParams().get(target.options().get(Option.LOCALE)) instanceof String tag) {
            Locale locale = parse(tag);
            if (!locale.getLanguage().isEmpty()) {
                RequestState.of(request).locale = locale;
                use(locale, request);
            }
        }
        return true;
    }

    /**
     * The locale for the error page of a URL such as {@code /de/nothing}. It must be a known language, or the URL
     * {@code /nothing} would give the locale "nothing".
     */
    private Optional<Locale> localeOfFailedUrl(HttpServletRequest request) {
        RouteTable table = routing.current().table();
        RequestLine error = RequestLine.of(request, Routing.dispatchedPath(request), table);
        return Optional.ofNullable((String) request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI))
                .filter(uri -> uri.regionMatches(0, error.uri(), 0, error.start()))
                .flatMap(uri -> table.localeAt(error.withPath(uri.substring(error.start()))))
                .map(RouteLocale::parse)
                .filter(locale -> List.of(Locale.getISOLanguages()).contains(locale.getLanguage()));
    }

    private static Locale parse(String tag) {
        return Locale.forLanguageTag(tag.replace('_', '-'));
    }

    private static void use(Locale locale, HttpServletRequest request) {
        TimeZone zone = LocaleContextHolder.getLocaleContext() instanceof TimeZoneAwareLocaleContext aware
                ? aware.getTimeZone()
                : null;
        Fixed fixed = new Fixed(
                new SimpleTimeZoneAwareLocaleContext(locale, zone),
                Objects.requireNonNull(RequestContextUtils.getLocaleResolver(request)));
        // The servlet sets both anew for each dispatch.
        request.setAttribute(DispatcherServlet.LOCALE_RESOLVER_ATTRIBUTE, fixed);
        LocaleContextHolder.setLocaleContext(fixed.context());
        WebAsyncUtils.getAsyncManager(request).registerCallableInterceptor(RouteLocale.class, fixed);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView answer) {
        if (answer != null && RequestContextUtils.getLocaleResolver(request) instanceof Fixed fixed) {
            localize(answer, fixed.resolveLocale(request));
        }
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        if (!(RequestContextUtils.getLocaleResolver(request) instanceof Fixed fixed)) {
            return null;
        }
        List<HandlerExceptionResolver> all = exceptionResolvers.obtain();
        for (HandlerExceptionResolver later : all.subList(all.indexOf(this) + 1, all.size())) {
            ModelAndView answer = later.resolveException(request, response, handler, thrown);
            if (answer != null) {
                localize(answer, fixed.resolveLocale(request));
                return answer;
            }
        }
        return null;
    }

    /** After {@code RefusalResolver}, and before the application's resolvers. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }

    private void localize(ModelAndView answer, Locale locale) {
        if (answer.getView() instanceof FragmentsRendering fragments) {
            answer.setView((model, request, response) -> {
                response.setLocale(locale);
                fragments.resolveNestedViews(this::resolve, locale);
                fragments.render(model, request, response);
            });
        }
        String name = answer.getViewName();
        if (name == null) {
            return;
        }
        answer.setView((model, request, response) -> {
            // Tests ask for the view's name once it is rendered.
            answer.setViewName(name);
            response.setLocale(locale);
            resolve(name, locale).render(model, request, response);
        });
    }

    private View resolve(String name, Locale locale) throws Exception {
        for (ViewResolver resolver : viewResolvers.obtain()) {
            View view = resolver.resolveViewName(name, locale);
            if (view != null) {
                return view;
            }
        }
        throw new ServletException("Could not resolve view with name '" + name + "'");
    }

    /** The locale of one request. A change of locale still goes to the application's resolver, for later requests. */
    private record Fixed(LocaleContext context, LocaleResolver application)
            implements LocaleContextResolver, CallableProcessingInterceptor {

        @Override
        public LocaleContext resolveLocaleContext(HttpServletRequest request) {
            return context;
        }

        @Override
        public void setLocaleContext(
                HttpServletRequest request, @Nullable HttpServletResponse response, @Nullable LocaleContext changed) {
            if (application instanceof LocaleContextResolver resolver) {
                resolver.setLocaleContext(request, response, changed);
            } else {
                application.setLocale(request, response, changed == null ? null : changed.getLocale());
            }
        }

        @Override
        public <T> void preProcess(NativeWebRequest request, Callable<T> task) {
            LocaleContextHolder.setLocaleContext(context);
        }
    }
}
