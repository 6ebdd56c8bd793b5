// Lets the simulated Mac see the real programs in the real pseudo-terminals that are linked into its /dev.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iterator>
#include <map>
#include <sstream>
#include <string>
#include <vector>

inline bool IsReallyRaw(const std::string& device) {
  termios settings;
  const int file = open(device.c_str(), O_RDONLY | O_NOCTTY | O_NONBLOCK);
  return tcgetattr(file, &settings) == 0 && !(settings.c_lflag & ICANON);
}

inline std::vector<std::string> NamesIn(const std::string& folder) {
  std::vector<std::string> names;
  if (DIR* entries = opendir(folder.c_str())) {
    while (const dirent* entry = readdir(entries)) names.push_back(entry->d_name);
    closedir(entries);
  }
  return names;
}

// Each real terminal's name on the simulated Mac, by its device number.
inline std::map<long, std::string> RealTerminals(const std::string& dev) {
  std::map<long, std::string> terminals;
  for (const std::string& name : NamesIn(dev)) {
    struct stat status;
    if (stat((dev + name).c_str(), &status) == 0 && S_ISCHR(status.st_mode)) terminals[status.st_rdev] = name;
  }
  return terminals;
}

#ifdef __APPLE__

inline std::string RealProcesses(const std::string& dev) {
  std::string rows;
  for (const auto& [number, name] : RealTerminals(dev)) {
    const std::string columns = " -o pid= -o ppid= -o uid= -o stat= -o tdev= -o time= -o %cpu= -o lstart= -o comm=";
    FILE* ps = popen(("/bin/ps -ww -t " + name + columns).c_str(), "r");
    for (int byte; (byte = fgetc(ps)) != EOF;) rows += char(byte);
    pclose(ps);
  }
  return rows;
}

#else

inline std::string ContentOf(const std::string& path) {
  std::string text;
  char bytes[4096];
  const int file = open(path.c_str(), O_RDONLY);
  for (ssize_t count; (count = read(file, bytes, sizeof bytes)) > 0;) text.append(bytes, count);
  close(file);
  return text;
}

// Linux's own ps gives processor time only to the second, so the rows are made from /proc, as a Mac would print them.
// %cpu is left at zero, since /proc has no recent average.
inline std::string RealProcesses(const std::string& dev) {
  const auto terminals = RealTerminals(dev);
  if (terminals.empty()) return "";
  const std::string system = ContentOf("/proc/stat");
  const time_t bootedAt = atol(system.c_str() + system.find("btime ") + 6);

  std::string rows;
  for (const std::string& pid : NamesIn("/proc")) {
    const std::string line = atoi(pid.c_str()) ? ContentOf("/proc/" + pid + "/stat") : "";
    if (line.empty()) continue;
    std::istringstream words(line.substr(line.rfind(')') + 1));
    const std::vector<std::string> fields{std::istream_iterator<std::string>(words), {}};
    enum { kState, kParent, kGroup, kSession, kDevice, kForegroundGroup, kUserTicks = 11, kSystemTicks, kStart = 19 };
    const auto terminal = terminals.find(std::stol(fields[kDevice]));
    if (terminal == terminals.end()) continue;

    const long ticks = std::stol(fields[kUserTicks]) + std::stol(fields[kSystemTicks]);
    const time_t startedAt = bootedAt + std::stol(fields[kStart]) / 100;
    char started[32], row[4352];
    strftime(started, sizeof started, "%a %b %e %T %Y", gmtime(&startedAt));
    snprintf(row, sizeof row, "%s %s %d %s%s 16/%d %ld:%02ld.%02ld 0.0 %s %.4000s\n", pid.c_str(),
             fields[kParent].c_str(), getuid(), fields[kState].c_str(),
             fields[kGroup] == fields[kForegroundGroup] ? "+" : "", atoi(terminal->second.c_str() + 4), ticks / 6000,
             ticks / 100 % 60, ticks % 100, started, ContentOf("/proc/" + pid + "/cmdline").c_str());
    rows += row;
  }
  return rows;
}

#endif
