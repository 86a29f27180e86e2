package dev.beacon.compile.thymeleaf;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateresolver.AbstractConfigurableTemplateResolver;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;
import org.thymeleaf.templateresolver.FileTemplateResolver;
import org.thymeleaf.templateresolver.ITemplateResolver;
import org.thymeleaf.util.ContentTypeUtils;

/**
 * A file that a template engine could render.
 *
 * @param file for messages, as in {@code templates/projects/show.html}
 */
record Template(String file, Resource resource, Charset charset, TemplateMode mode) {

    private static final Log logger = LogFactory.getLog(Template.class);

    /** The templates in the engine's folders on the class path and on disk. Others, as in a database, cannot be listed. */
    static Collection<Template> allOf(TemplateEngine engine, ResourcePatternResolver resources) {
        List<ITemplateResolver> resolvers = new ArrayList<>(engine.getTemplateResolvers());
        resolvers.sort(
                Comparator.comparing(ITemplateResolver::getOrder, Comparator.nullsLast(Comparator.naturalOrder())));
        // The first template of a name hides the others.
        Map<String, Template> byName = new LinkedHashMap<>();
        for (ITemplateResolver any : resolvers) {
            if (any instanceof AbstractConfigurableTemplateResolver resolver) {
                try {
                    list(resolver, resources).forEach(byName::putIfAbsent);
                } catch (IOException unlisted) {
                    logger.debug("The templates in " + resolver.getPrefix() + " cannot be listed.", unlisted);
                }
            }
        }
        return byName.values();
    }

    private static Map<String, Template> list(
            AbstractConfigurableTemplateResolver resolver, ResourcePatternResolver resources) throws IOException {
        String folder = folderOf(resolver);
        if (folder == null) {
            return Map.of();
        }
        String encoding = resolver.getCharacterEncoding();
        Charset charset = StringUtils.hasText(encoding) ? Charset.forName(encoding) : Charset.defaultCharset();
        List<String> roots = new ArrayList<>();
        for (Resource root : resources.getResources(folder)) {
            roots.add(StringUtils.trimTrailingCharacter(pathOf(root), '/') + "/");
        }
        Map<String, Template> byName = new LinkedHashMap<>();
        for (Resource resource : resources.getResources(folder + "**/*")) {
            String path = pathOf(resource);
            String name = roots.stream()
                    .filter(path::startsWith)
                    .findFirst()
                    .map(root -> path.substring(root.length()))
                    .orElse(path);
            TemplateMode mode = modeOf(name, resolver);
            if (mode != null) {
                String shown = folder.replaceFirst("^(classpath\\*:/?|file:)", "") + name;
                byName.putIfAbsent(name, new Template(shown, resource, charset, mode));
            }
        }
        return byName;
    }

    /**
     * The resolver's folder, such as {@code classpath*:templates/}. Null for the class path's root, which is too large
     * to search.
     */
    private static @Nullable String folderOf(AbstractConfigurableTemplateResolver resolver) {
        String location = Objects.requireNonNullElse(resolver.getPrefix(), "");
        if (resolver instanceof ClassLoaderTemplateResolver) {
            location = "classpath:" + location;
        } else if (resolver instanceof FileTemplateResolver) {
            location = "file:" + location;
        }
        return location.matches("(classpath|file):.*[^/.].*")
                ? StringUtils.trimTrailingCharacter(location.replaceFirst("^classpath:", "classpath*:"), '/') + "/"
                : null;
    }

    private static String pathOf(Resource resource) throws IOException {
        return resource.isFile()
                ? resource.getFile()
                        .getAbsoluteFile()
                        .toPath()
                        .normalize()
                        .toString()
                        .replace(File.separatorChar, '/')
                : resource.getURL().toString();
    }

    /** As Thymeleaf does, this takes {@code mail.txt} for a text template whatever the suffix. It is null for other files. */
    private static @Nullable TemplateMode modeOf(String name, AbstractConfigurableTemplateResolver resolver) {
        TemplateMode byExtension = ContentTypeUtils.computeTemplateModeForTemplateName(name);
        boolean hasSuffix = StringUtils.hasLength(resolver.getSuffix()) && name.endsWith(resolver.getSuffix());
        if (!hasSuffix && (byExtension == null || resolver.getForceSuffix())) {
            return null;
        }
        return byExtension == null || resolver.getForceTemplateMode() ? resolver.getTemplateMode() : byExtension;
    }
}
