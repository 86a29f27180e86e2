package dev.beacon.demo;

import dev.beacon.Router;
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
    private final Router router;

    AdminController(Photos photos, SamplePhotos samples, Router router) {
        this.photos = photos;
        this.samples = samples;
        this.router = router;
    }

    public ModelAndView dashboard() {
        return new ModelAndView("admin", "counts", stats());
    }

    /** How many photos each account has. */
    @ResponseBody
    public Map<String, Long> stats() {
        return photos.all().stream().collect(Collectors.groupingBy(Photo::owner, TreeMap::new, Collectors.counting()));
    }

    public ModelAndView reset() {
        samples.restore();
        return Redirects.seeOther(router.url("admin.dashboard"));
    }
}
