package dev.beacon.autoconfigure;

import dev.beacon.Router;
import dev.beacon.thymeleaf.BeaconDialect;
import dev.beacon.thymeleaf.TemplateUrls;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.annotation.RegisterReflection;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Links by route name in templates, whose expressions call these classes by reflection. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.thymeleaf.dialect.IExpressionObjectDialect")
@RegisterReflection(
        classes = {TemplateUrls.class, Router.class},
        memberCategories = MemberCategory.INVOKE_PUBLIC_METHODS)
class TemplateConfiguration {

    @Bean
    @ConditionalOnMissingBean
    BeaconDialect beaconDialect(Router router) {
        return new BeaconDialect(router);
    }
}
