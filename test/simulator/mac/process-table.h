// The simulated Mac's processes, as ps and lsof print them. Beside the invented ones it has real ones: the caller, what
// runs in the real pseudo-terminals that are linked into its /dev, what has outlived one of those, and with
// sim/all-real, everything on this machine.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iterator>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

// The columns of ps in this order, then the working folder, and "true" if it listens on a port.
using Row = std::vector<std::string>;
inline const Row kColumns = {"pid", "ppid", "pgid", "uid", "stat", "tdev", "time", "%cpu", "lstart", "comm", "args"};
enum {
  kPid,
  kParent,
  kGroup,
  kUser,
  kState,
  kDevice,
  kTime,
  kShare,
  kStarted,
  kCommand,
  kArguments,
  kFolder,
  kListens
};

inline Row Split(const std::string& text, char mark) {
  Row parts;
  std::istringstream stream(text);
  for (std::string part; getline(stream, part, mark);) parts.push_back(part);
  return parts;
}

inline std::vector<Row> RowsIn(const std::string& text) {
  std::vector<Row> rows;
  for (const std::string& line : Split(text, '\n')) rows.push_back(Split(line, '\x1d'));
  return rows;
}

// In the C locale, ps writes control characters and bytes beyond ASCII as vis(3) does.
inline std::string Visible(const std::string& text) {
  std::string shown;
  for (const unsigned char byte : text) {
    const char low = byte & 0x7f;
    const bool isControl = low < ' ' || low == 0x7f;
    if (byte == 0xa0)
      shown += "\\240";
    else
      shown += std::string(byte < 0x80 ? ""
                           : isControl ? "M"
                                       : "M-") +
               (isControl ? std::string{'^', char(low ^ 0x40)} : std::string{low});
  }
  return shown;
}

// Whether a call is for every process, or has this one after its -p. A program only ever answers one call.
inline bool IsAskedFor(const Row& row, const Row& args) {
  const auto option = std::find(args.begin(), args.end(), "-p");
  static const Row list = option == args.end() ? Row() : Split(option[1], ',');
  static const std::set<std::string> pids(list.begin(), list.end());
  return pids.empty() || pids.count(row[kPid]);
}

inline std::string AsPs(const std::vector<Row>& rows, const Row& args) {
  std::string text;
  for (const Row& row : rows) {
    if (row.size() == 1 && args[0] == "-axww") text += row[0] + "\n";
    if (row.size() <= kArguments || !IsAskedFor(row, args)) continue;
    for (const std::string& arg : args) {
      const size_t place =
          std::find(kColumns.begin(), kColumns.end(), arg.substr(0, arg.size() - 1)) - kColumns.begin();
      if (place < kColumns.size()) text += " " + (place >= kCommand ? Visible(row[place]) : row[place]);
    }
    text += "\n";
  }
  return text;
}

inline std::string AsLsof(const std::vector<Row>& rows, const std::string& key, const Row& args) {
  std::string text;
  for (const Row& row : rows) {
    if (row.size() <= kListens || !IsAskedFor(row, args) || row[kUser] != std::to_string(getuid())) continue;
    if (key == "folders") text += "p" + row[kPid] + "\nfcwd\nn" + row[kFolder] + "\n";
    if (key == "listeners" && row[kListens] == "true") text += "p" + row[kPid] + "\nf21\n";
  }
  return text;
}

inline bool HasMode(const std::string& device, tcflag_t flag) {
  termios settings;
  const int file = open(device.c_str(), O_RDONLY | O_NOCTTY | O_NONBLOCK);
  return tcgetattr(file, &settings) != 0 || (settings.c_lflag & flag);
}

inline Row NamesIn(const std::string& folder) {
  Row names;
  if (DIR* entries = opendir(folder.c_str())) {
    while (const dirent* entry = readdir(entries)) names.push_back(entry->d_name);
    closedir(entries);
  }
  return names;
}

inline std::string ContentOf(const std::string& path) {
  std::string text;
  char bytes[4096];
  const int file = open(path.c_str(), O_RDONLY);
  for (ssize_t count; (count = read(file, bytes, sizeof bytes)) > 0;) text.append(bytes, count);
  close(file);
  return text;
}

#ifdef __APPLE__

// The real ps takes some 20 ms, so each tool runs once at most for one answer, however many processes there are.
inline Row LinesFrom(const std::string& command) {
  std::string text;
  FILE* pipe = popen(("LC_ALL=C TZ=UTC " + command).c_str(), "r");
  for (int byte; (byte = fgetc(pipe)) != EOF;) text += char(byte);
  pclose(pipe);
  return Split(text, '\n');
}

// The rows of one real process, or with no pid, of all. `last` is the column that holds its name.
inline std::vector<Row> RealRows(const std::string& only, const std::string& last) {
  std::vector<Row> rows;
  const std::string columns = " -o pid= -o ppid= -o pgid= -o uid= -o stat= -o tdev= -o time= -o %cpu= -o lstart= -o ";
  for (const std::string& line : LinesFrom("/bin/ps -ww " + (only.empty() ? "-ax" : "-p " + only) + columns + last)) {
    std::istringstream words(line);
    Row row(kListens + 1);
    for (int place = kPid; place < kStarted; place++) words >> row[place];
    getline(words >> std::ws, row[kCommand]);
    row[kStarted] = row[kCommand].substr(0, 24);
    row[kCommand].erase(0, row[kCommand].find_first_not_of(' ', 24));
    row[kArguments] = row[kCommand];
    rows.push_back(row);
  }
  return rows;
}

inline void AddDetails(std::vector<Row>& rows, const std::string& key) {
  if ((key != "folders" && key != "listeners") || rows.empty()) return;
  std::map<std::string, Row*> byPid;
  std::string pids;
  for (Row& row : rows) {
    byPid[row[kPid]] = &row;
    pids += (pids.empty() ? "" : ",") + row[kPid];
  }
  Row* row = nullptr;
  const std::string what = key == "folders" ? "-d cwd -Fn" : "-nP -iTCP -sTCP:LISTEN -Fp";
  for (const std::string& line : LinesFrom("/usr/sbin/lsof -b -w -a " + what + " -p " + pids)) {
    if (line[0] == 'p') row = byPid[line.substr(1)];
    if (line[0] == 'p' && row && key == "listeners") (*row)[kListens] = "true";
    if (line[0] == 'n' && row) (*row)[kFolder] = line.substr(1);
  }
}

#else

// Linux's own ps gives processor time only to the second, so the rows are made from /proc, as a Mac would print them.
inline std::vector<Row> RealRows(const std::string& only, const std::string&) {
  const std::string system = ContentOf("/proc/stat");
  const time_t bootedAt = atol(system.c_str() + system.find("btime ") + 6);
  std::vector<Row> rows;
  for (const std::string& pid : only.empty() ? NamesIn("/proc") : Row{only}) {
    const std::string line = atoi(pid.c_str()) ? ContentOf("/proc/" + pid + "/stat") : "";
    if (line.empty()) continue;
    std::istringstream words(line.substr(line.rfind(')') + 1));
    const Row fields{std::istream_iterator<std::string>(words), {}};
    enum { kStatus, kPpid, kPgrp, kSession, kTty, kForeground, kUserTicks = 11, kSystemTicks, kStart = 19 };
    const long ticks = std::stol(fields[kUserTicks]) + std::stol(fields[kSystemTicks]), tty = std::stol(fields[kTty]);
    const time_t startedAt = bootedAt + std::stol(fields[kStart]) / 100;
    char started[32], time[64];
    strftime(started, sizeof started, "%a %b %e %T %Y", gmtime(&startedAt));
    snprintf(time, sizeof time, "%ld:%02ld.%02ld", ticks / 6000, ticks / 100 % 60, ticks % 100);
    const std::string device = tty ? "16/" + std::to_string((tty & 0xff) | (tty >> 12 & 0xfff00)) : "??";
    rows.push_back({pid, fields[kPpid], fields[kPgrp], std::to_string(getuid()),
                    fields[kStatus] + (fields[kPgrp] == fields[kForeground] ? "+" : ""), device, time, "0.0", started,
                    "", "", "", ""});
  }
  return rows;
}

inline bool Listens(const std::string& pid) {
  std::set<std::string> sockets;
  for (const std::string& line : Split(ContentOf("/proc/net/tcp") + ContentOf("/proc/net/tcp6"), '\n')) {
    std::istringstream words(line);
    const Row fields{std::istream_iterator<std::string>(words), {}};
    enum { kSocketState = 3, kInode = 9 };
    if (fields.size() > kInode && fields[kSocketState] == "0A") sockets.insert("socket:[" + fields[kInode] + "]");
  }
  for (const std::string& descriptor : NamesIn("/proc/" + pid + "/fd")) {
    char target[64] = "";
    const std::string link = "/proc/" + pid + "/fd/" + descriptor;
    if (readlink(link.c_str(), target, sizeof target - 1) > 0 && sockets.count(target)) return true;
  }
  return false;
}

inline void AddDetails(std::vector<Row>& rows, const std::string& key) {
  for (Row& row : rows) {
    if (key == "listeners" && Listens(row[kPid])) row[kListens] = "true";
    std::string line = ContentOf("/proc/" + row[kPid] + "/cmdline");
    char folder[4096] = "";
    if (readlink(("/proc/" + row[kPid] + "/cwd").c_str(), folder, sizeof folder - 1) < 0) folder[0] = '/';
    row[kCommand] = line.c_str();
    std::replace(line.begin(), line.end(), '\0', ' ');
    row[kArguments] = line;
    row[kFolder] = folder;
  }
}

#endif

// A front starts several tools at once. One of them ends after ps has listed it, and before ps fetches its name.
inline Row EndedToolOf(Row caller) {
  caller[kParent] = caller[kPid];
  caller[kPid] = "8999999";
  caller[kTime] = "0:00.01";
  caller[kCommand] = caller[kArguments] = "(pmset)";
  return caller;
}

// `key` and `args` are those of the call that the rows are for.
inline void AddRealRows(std::vector<Row>& rows, const std::string& key, const Row& args, const std::string& sim,
                        pid_t caller) {
  std::set<std::string> devices, pids;
  for (const std::string& name : NamesIn(sim + "../dev")) {
    struct stat status;
    const bool isLink = lstat((sim + "../dev/" + name).c_str(), &status) == 0 && S_ISLNK(status.st_mode);
    if (isLink && name.size() > 4) devices.insert("/" + std::to_string(atoi(name.c_str() + 4)));
  }
  for (const Row& row : rows) pids.insert(row.empty() ? "" : row[kPid]);
  const bool showsAll = access((sim + "all-real").c_str(), F_OK) == 0;
  const std::string seen = ContentOf(sim + "seen-real"), own = std::to_string(caller);
  std::vector<Row> real;
  const std::string only = showsAll || !devices.empty() || !seen.empty() ? "" : own;
  for (Row& row : RealRows(only, key == "arguments" ? "args=" : "comm=")) {
    if (!IsAskedFor(row, args)) continue;
    const std::string id = "\n" + row[kPid] + " " + row[kStarted] + "\n";
    const bool isInTerminal = row[kDevice] != "??" && devices.count(row[kDevice].substr(row[kDevice].find('/')));
    const bool wasSeen = seen.find(id) != std::string::npos;
    if (!(showsAll || isInTerminal || wasSeen || row[kPid] == own) || !pids.insert(row[kPid]).second) continue;
    if (FILE* file = isInTerminal && !wasSeen ? fopen((sim + "seen-real").c_str(), "a") : nullptr) {
      fputs(id.c_str(), file);
      fclose(file);
    }
    // The terminal that the tests run in is none of this Mac's.
    if (!isInTerminal) row[kDevice] = "??", row[kState].resize(1);
    real.push_back(row);
    if (row[kPid] == own && key == "processes") rows.push_back(EndedToolOf(row));
  }
  AddDetails(real, key);
  rows.insert(rows.end(), real.begin(), real.end());
}
