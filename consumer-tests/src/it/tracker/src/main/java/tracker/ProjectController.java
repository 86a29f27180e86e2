package tracker;

import dev.beacon.Redirect;
import jakarta.validation.Valid;
import java.util.Map;
import org.springframework.http.HttpStatusCode;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.servlet.ModelAndView;

@Controller
class ProjectController {

    private final Projects projects;

    ProjectController(Projects projects) {
        this.projects = projects;
    }

    public String index(Account account, Model model) {
        model.addAttribute("projects", projects.findByAccount(account));
        return "projects/index";
    }

    public String show(Project project) {
        return "projects/show";
    }

    public String edit(Project project, Model model) {
        model.addAttribute("form", new ProjectForm(project.getName()));
        return "projects/edit";
    }

    public Object update(Project project, @Valid @ModelAttribute("form") ProjectForm form, BindingResult errors) {
        if (errors.hasErrors()) {
            return new ModelAndView("projects/edit", HttpStatusCode.valueOf(422));
        }
        project.setName(form.name());
        projects.save(project);
        return Redirect.to("projects.show", Map.of("project", project)).withFlash("notice", "Saved");
    }

    public Redirect touch(Project project) {
        projects.saveAndFlush(project);
        return Redirect.back("projects.index");
    }
}
