package dev.beacon.handler;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.UnsatisfiedServletRequestParameterException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** A method that was taken over from Spring's mapping. Here it gets what that mapping would have done for it. */
record MountedHandler(MethodHandler target, RequestMappingInfo mapping, SpringPath path) implements ResolvedHandler {

    @Override
    public String description() {
        return target.description();
    }

    @Override
    public @Nullable String reference() {
        // Named by text, the method would lose its conditions and get Beacon's rules for arguments.
        return null;
    }

    @Override
    public Class<?> type() {
        return target.type();
    }

    @Override
    public Method method() {
        return target.method();
    }

    @Override
    public boolean isMounted() {
        return true;
    }

    @Override
    public boolean isLeftOut() {
        return target.isLeftOut();
    }

    @Override
    public boolean isSingleton() {
        return target.isSingleton();
    }

    @Override
    public HandlerMethod handlerMethod() {
        return target.handlerMethod();
    }

    /** Throws as Spring does where a condition fails. Returns false if the request has been answered here. */
    boolean admit(HttpServletRequest request, HttpServletResponse response) throws ServletException {
        if (mapping.getMethodsCondition().isEmpty() && HttpMethod.OPTIONS.matches(request.getMethod())) {
            response.setHeader(HttpHeaders.ALLOW, "GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS");
            return false;
        }
        checkConsumes(request);
        checkProduces(request);
        if (mapping.getParamsCondition().getMatchingCondition(request) == null) {
            throw new UnsatisfiedServletRequestParameterException(
                    mapping.getParamsCondition().getExpressions().stream()
                            .map(Object::toString)
                            .toArray(String[]::new),
                    request.getParameterMap());
        }
        RequestCondition<?> custom = mapping.getCustomCondition();
        if (mapping.getHeadersCondition().getMatchingCondition(request) == null
                || (custom != null && custom.getMatchingCondition(request) == null)) {
            throw new NoHandlerFoundException(request.getMethod(), request.getRequestURI(), new HttpHeaders());
        }
        if (path.hasWildcards()) {
            request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, path.variables(request));
        }
        return true;
    }

    private void checkConsumes(HttpServletRequest request) throws HttpMediaTypeNotSupportedException {
        if (mapping.getConsumesCondition().getMatchingCondition(request) != null) {
            return;
        }
        List<MediaType> consumable = List.copyOf(mapping.getConsumesCondition().getConsumableMediaTypes());
        MediaType given;
        try {
            given = StringUtils.hasLength(request.getContentType())
                    ? MediaType.parseMediaType(request.getContentType())
                    : null;
        } catch (InvalidMediaTypeException ex) {
            throw new HttpMediaTypeNotSupportedException(ex.getMessage(), consumable);
        }
        throw new HttpMediaTypeNotSupportedException(given, consumable, HttpMethod.valueOf(request.getMethod()));
    }

    private void checkProduces(HttpServletRequest request) throws HttpMediaTypeNotAcceptableException {
        ProducesRequestCondition produces = mapping.getProducesCondition();
        if (produces.isEmpty()) {
            return;
        }
        ProducesRequestCondition accepted = produces.getMatchingCondition(request);
        ProducesRequestCondition.clearMediaTypesAttribute(request);
        if (accepted == null) {
            throw new HttpMediaTypeNotAcceptableException(List.copyOf(produces.getProducibleMediaTypes()));
        }
        if (!accepted.getProducibleMediaTypes().isEmpty()) {
            request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, accepted.getProducibleMediaTypes());
        }
    }
}
