package tracker;

import java.util.Optional;

record Find(Projects projects, Issues issues) {

    Optional<Project> project(Account account, long project) {
        return projects.findByAccountAndId(account, project);
    }

    Optional<Issue> issue(Account account, long issue) {
        return issues.findByProjectAccountAndId(account, issue);
    }
}
