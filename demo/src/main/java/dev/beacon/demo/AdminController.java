package dev.beacon.demo;

import dev.beacon.Redirect;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.ModelAndView;

/** The admin area. Nothing here checks the caller: the group in {@link GalleryRoutes} does. */
@Controller
class AdminController {

    private final Photos photos;
    private final SamplePhotos samples;

    AdminController(Photos photos, SamplePhotos samples) {
        this.photos = photos;
        this.samples = samples;
    }

    public ModelAndView dashboard() {
        return new ModelAndView("admin", "counts", stats());
    }

    /** How many photos each account has. */
    @ResponseBody
    @SecurityRequirement(name = "account")
    public Map<String, Long> stats() {
        return photos.all().stream().collect(Collectors.groupingBy(Photo::owner, TreeMap::new, Collectors.counting()));
    }

    @ResponseBody
    @SecurityRequirement(name = "account")
    public String statsAsCsv() {
        return stats().entrySet().stream()
                .map(count -> count.getKey() + "," + count.getValue() + "\n")
                .collect(Collectors.joining("", "account,photos\n", ""));
    }

    public Redirect reset() {
        samples.restore();
        return Redirect.to("admin.dashboard").withFlash("notice", "The samples are back.");
    }
}
