package dev.beacon.serve.thymeleaf;

import dev.beacon.Router;
import dev.beacon.serve.link.Links;
import java.util.Set;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;

/**
 * Provides {@code #beacon}. A bean would not do: Thymeleaf refuses {@code @bean} in {@code th:href} and {@code th:src}.
 */
public final class BeaconDialect extends AbstractDialect implements IExpressionObjectDialect, IExpressionObjectFactory {

    private final TemplateUrls urls;

    public BeaconDialect(Router router, Links links) {
        super("Beacon");
        this.urls = new TemplateUrls(router, links);
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return this;
    }

    @Override
    public Set<String> getAllExpressionObjectNames() {
        return Set.of("beacon");
    }

    @Override
    public Object buildObject(IExpressionContext context, String name) {
        return urls;
    }

    @Override
    public boolean isCacheable(String name) {
        return true;
    }
}
