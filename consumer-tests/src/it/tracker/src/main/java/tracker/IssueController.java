package tracker;

import dev.beacon.Redirect;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.RequestParam;

record IssueController(Issues issues) {

    public List<String> index(Project project) {
        return issues.findByProject(project).stream().map(Issue::getTitle).toList();
    }

    public Redirect store(Project project, @RequestParam String title) {
        return Redirect.to("issues.show", Map.of("issue", issues.save(new Issue(project, title))));
    }

    public String show(Issue issue) {
        return issue.getTitle();
    }

    public Redirect destroy(Issue issue) {
        issues.delete(issue);
        return Redirect.to("projects.issues.index", Map.of("project", issue.getProject()));
    }
}
