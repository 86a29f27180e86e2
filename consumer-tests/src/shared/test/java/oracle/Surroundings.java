package oracle;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** What real applications have around their controllers: interceptors, other handler mappings and another adapter. */
class Surroundings {

    @Bean
    MappedInterceptor tracing() {
        return new MappedInterceptor(null, new Tracing());
    }

    @Bean
    MappedInterceptor login() {
        return new MappedInterceptor(new String[] {"/a/**", "/*/b"}, new Login());
    }

    /** Like Actuator's, it is asked first, and clears what the mapping of an earlier dispatch left on the request. */
    @Bean
    RequestMappingHandlerMapping earlyMapping() {
        RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping() {
            @Override
            protected void initHandlerMethods() {
                registerMapping(
                        RequestMappingInfo.paths("/ab/ab/{early}")
                                .options(getBuilderConfiguration())
                                .build(),
                        "left",
                        Controllers.method(7));
            }
        };
        mapping.setOrder(-100);
        return mapping;
    }

    /** It has the order of Spring's mapping, and comes first because its bean is defined first. */
    @Bean
    SimpleUrlHandlerMapping tiedMapping() {
        HttpRequestHandler page = (request, response) -> response.setHeader("X-Page", "tied");
        return new SimpleUrlHandlerMapping(Map.of("/b/7", page, "/ab/b/*", page), 0);
    }

    @Bean
    HandlerAdapter ownAdapter(RequestMappingHandlerAdapter springs) {
        return new OwnAdapter(springs);
    }

    /** Notes each call, and what kind of handler it was given. */
    static class Tracing implements AsyncHandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            Application.trace(request, handler instanceof HandlerMethod ? handler.getClass() + " " + handler : "other");
            return true;
        }

        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView view) {
            Application.trace(request, "post");
        }

        @Override
        public void afterConcurrentHandlingStarted(
                HttpServletRequest request, HttpServletResponse response, Object handler) {
            Application.trace(request, "async");
        }

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
            Application.trace(request, "complete");
        }
    }

    /** With a common test that is the wrong way round: a subclass of {@code HandlerMethod} would pass unchecked. */
    static class Login implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (handler.getClass().isAssignableFrom(HandlerMethod.class) && request.getHeader("X-B") != null) {
                response.setStatus(401);
                return false;
            }
            return true;
        }
    }

    /** Takes one method of each controller away from Spring's adapter. */
    record OwnAdapter(HandlerAdapter springs) implements HandlerAdapter, Ordered {

        @Override
        public int getOrder() {
            return 0;
        }

        @Override
        public boolean supports(Object handler) {
            return handler instanceof HandlerMethod method && method.getMethod().equals(Controllers.method(6));
        }

        @Override
        public ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws Exception {
            Application.trace(request, "own adapter");
            return springs.handle(request, response, handler);
        }

        /** Only Spring 6 declares it. */
        @SuppressWarnings("deprecation")
        public long getLastModified(HttpServletRequest request, Object handler) {
            return -1;
        }
    }
}
