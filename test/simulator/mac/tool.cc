// Stands in for every system tool. It accepts only the calls that it knows, logs each one, and answers from
// sim/replies/<key>.{stdout,stderr,exit,hang,signal}. It is compiled because the tests start it thousands of times.
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "process-table.h"

namespace {

using std::string;

struct Call {
  // The tool's name and arguments, as a shell pattern.
  const char* pattern;
  const char* key;
  // What the Mac does if the call succeeds.
  const char* event = nullptr;
};

constexpr Call kCalls[] = {
    {"osascript -e tell application \"loginwindow\" to «event aevt[a-z][a-z][a-z][a-z]»", "loginwindow"},
    {"osascript -e tell application \"System Events\" to restart with state saving preference", "system-events",
     "aevt/rest"},
    {"osascript -e tell application \"System Events\" to shut down with state saving preference", "system-events",
     "aevt/shut"},
    {"osascript -e tell application \"System Events\" to count processes", "consent"},
    {"osascript -e on run argv\n  activate\n*display dialog (item 1 of argv) *end run -- *", "dialog"},
    {"osascript -e on run argv*display notification (item 1 of argv) *end run -- *", "notification"},
    {"osascript -l JavaScript -e function run(argv)*SACLockScreenImmediate*-- */login.framework", "lock-script",
     "lock-screen"},
    {"osascript -e on run argv\n  display dialog (item 1 of argv) *end run -- *", "dialog-behind"},
    {"caffeinate -i -w [1-9]*", "caffeinate"},
    {"caffeinate -d -i -w [1-9]*", "caffeinate"},
    {"afplay */System/Library/Sounds/Glass.aiff", "sound"},
    {"defaults read -g", "defaults"},
    {"ioreg -n Root -d1 -a", "sessions"},
    {"ioreg -c IOHIDSystem -d 4", "idle"},
    {"pmset -g batt", "battery"},
    {"pmset -g assertions", "assertions"},
    {"pmset displaysleepnow", "displays", "sleep-displays"},
    {"launchctl bootstrap gui/[0-9]* /*.plist", "bootstrap"},
    {"launchctl bootout gui/[0-9]*/?*", "bootout"},
    {"launchctl kickstart gui/[0-9]*/?*", "kickstart"},
    {"launchctl print gui/[0-9]*/?*", "print"},
    {"osacompile -l *Script -o /*.scpt -e *", "compile"},
    {"plutil -lint /*.plist", "lint"},
    {"clang++ -std=c++17 -fsyntax-only *", "clang"},
    {"caffeinate -i /bin/cat", "own-assertion"},
    {"yes", "own-work"},
    {"script -q /dev/null /bin/*sh -*", "own-terminal"},
    {"tmutil status", "backup"},
    {"pmset -g systemstate", "wake"},
    {"netstat -ibn", "network"},
    {"ioreg -c IOBlockStorageDriver -r -w0 -d1", "disks"},
    {"nettop -n -P -L 1 -x -J bytes_in,bytes_out", "traffic"},
    {"stty -f */dev/ttys[0-9]* -a", "mode"},
    {"ps -axww -o *=", "processes"},
    {"ps -ww -o pid= -o args= -p [1-9]*", "arguments"},
    // Recorded releases ask without -b -w.
    {"lsof *-a -d cwd -p [1-9]* -Fn", "folders"},
    {"lsof -b -w -nP -a -iTCP -sTCP:LISTEN -p [1-9]* -Fp", "listeners"},
    {"open */System/Library/CoreServices/ScreenSaverEngine.app", "screen-saver", "screen-saver"},
};

string sim;
// It is the same for each call that Serve takes.
const pid_t caller = getppid();

string Variable(const char* name) { return getenv(name) ? getenv(name) : ""; }

bool Exists(const string& name) { return access((sim + name).c_str(), F_OK) == 0; }

string Read(const string& name) {
  string text;
  char bytes[65536];
  const int file = open((sim + name).c_str(), O_RDONLY);
  for (ssize_t count; (count = read(file, bytes, sizeof bytes)) > 0;) text.append(bytes, count);
  close(file);
  return text;
}

// One write, so that calls made at the same time don't interleave.
void Write(const string& name, const string& text, int mode = O_APPEND) {
  const int file = open((sim + name).c_str(), O_WRONLY | O_CREAT | mode, 0644);
  if (write(file, text.data(), text.size()) < 0) exit(74);
  close(file);
}

void Print(const string& text, FILE* stream) { fwrite(text.data(), 1, text.size(), stream); }

Call Recognize(const string& line) {
  // ps prints dates in the user's language and zone unless it is told otherwise.
  if (line.rfind("ps ", 0) == 0 && Variable("LC_ALL") + Variable("TZ") != "CUTC") return {"", "unknown"};
  for (const Call& call : kCalls) {
    if (fnmatch(call.pattern, line.c_str(), 0) == 0) return call;
  }
  return {"", "unknown"};
}

double RealSeconds() {
  timespec time;
  clock_gettime(CLOCK_REALTIME, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

double Seconds() { return getenv("SIMULATED_NOW") ? atof(getenv("SIMULATED_NOW")) / 1000 : RealSeconds(); }

// Replaces each "{{name start rate}}" with a counter that has grown by `rate` a second since this caller last read it.
// Callers have clocks of their own, so each has its own counters. A name that starts with "time" is printed as ps does.
string WithCounters(const string& text, const string& key) {
  if (text.find("{{") == string::npos) return text;
  const string file = "counters-" + key + "-" + std::to_string(caller);
  const double now = Seconds();
  double then = now, value;
  std::map<string, double> grown;
  std::istringstream saved(Read(file));
  saved >> then;
  for (string name; saved >> name >> value;) grown[name] = value;

  string result, state = std::to_string(now);
  size_t from = 0;
  for (size_t at; (at = text.find("{{", from)) != string::npos; from = text.find("}}", at) + 2) {
    string name;
    double start, rate;
    std::istringstream(text.substr(at + 2, text.find("}}", at) - at - 2)) >> name >> start >> rate;
    value = grown.count(name) ? grown[name] + rate * std::max(0.0, now - then) : 0;
    state += " " + name + " " + std::to_string(value);
    const long long hundredths = (start + value) * 100 + 0.5;
    char digits[64];
    if (name.rfind("time", 0) != 0)
      snprintf(digits, sizeof digits, "%lld", hundredths / 100);
    else
      snprintf(digits, sizeof digits, "%lld:%02lld.%02lld", hundredths / 6000, hundredths / 100 % 60, hundredths % 100);
    result += text.substr(from, at - from) + digits;
  }
  const string draft = "counters-draft-" + std::to_string(getpid());
  Write(draft, state);
  rename((sim + draft).c_str(), (sim + file).c_str());
  return result + text.substr(from);
}

// ps and lsof. The rows are those of sim/replies/processes.stdout, the caller's own, and any real ones that are to be
// seen. A line there that is no row is printed as it is. sim/cut-<key> keeps only that many percent of the output.
int ShowProcesses(const string& key, const std::vector<string>& args) {
  const string invented = Read("replies/processes.stdout");
  std::vector<Row> rows = RowsIn(key == "processes" ? WithCounters(invented, key) : invented);
  AddRealRows(rows, key, args, sim, caller);
  const string text = key == "processes" || key == "arguments" ? AsPs(rows, args) : AsLsof(rows, key, args);
  const size_t kept = Exists("cut-" + key) ? text.size() * atoi(Read("cut-" + key).c_str()) / 100 : text.size();
  Print(text.substr(0, text.rfind('\n', kept) + 1), stdout);
  return text.empty();
}

// It stays until sim/answer-<pid> names a button, or its seconds are up. The first button is the cancel button.
int ShowDialog(int seconds, const string& cancel) {
  const string answer = "answer-" + std::to_string(getpid());
  for (int looks = seconds * 50; looks > 0 && !Exists(answer) && Exists(""); looks--) usleep(20000);
  const string button = Read(answer);
  if (button == cancel) {
    Print("14:90: execution error: Von Benutzer:in abgebrochen. (-128)\n", stderr);
    return 1;
  }
  printf("button returned:%s, gave up:%s\n", button.c_str(), button.empty() ? "true" : "false");
  return 0;
}

// A real terminal is asked, and a simulated one has its mode in sim/terminals/.
int ShowMode(const string& device) {
  if (access(device.c_str(), F_OK) != 0) return 1;
  const string name = "terminals/" + device.substr(device.rfind('/') + 1);
  const bool isRaw = Exists(name) ? Read(name).find("\"isRaw\":true") != string::npos : !HasMode(device, ICANON);
  const bool hides = Exists(name) ? Read(name).find("\"hidesKeys\":true") != string::npos : !HasMode(device, ECHO);
  printf("speed 9600 baud; 24 rows; 80 columns;\nlflags: %sicanon isig iexten %secho echoe\n\t-echoprt\n",
         isRaw ? "-" : "", hides || isRaw ? "-" : "");
  return 0;
}

// The first string after a key of the loaded agent's property list.
string AgentValue(const string& key) {
  const string list = Read("agent");
  const size_t from = list.find("<string>", list.find("<key>" + key + "</key>")) + 8;
  string value = list.substr(from, list.find("</string>", from) - from);
  for (size_t at = 0; (at = value.find("&#", at)) != string::npos; at++) {
    value.replace(at, value.find(';', at) + 1 - at, 1, atoi(value.c_str() + at + 2));
  }
  return value;
}

// Only a kickstart runs the agent here, as on a Mac that holds back RunAtLoad and StartInterval. With
// sim/agent-never-starts, not even that does. The environment is bare, but for a test's clock and zone.
int Kickstart() {
  if (!Exists("agent")) return 113;
  if (Exists("agent-switched-off") || Exists("agent-never-starts")) return 0;
  if (const pid_t pid = fork()) {
    Write("agent-pid", std::to_string(pid), O_TRUNC);
    return 0;
  }
  setsid();
  for (int descriptor : {0, 1, 2}) dup2(open("/dev/null", O_RDWR), descriptor);
  const string program = AgentValue("ProgramArguments"), home = "HOME=" + AgentValue("HOME"),
               root = "POWER_COMMANDS_SYSROOT=" + AgentValue("POWER_COMMANDS_SYSROOT"),
               options = "NODE_OPTIONS=" + Variable("NODE_OPTIONS"), zone = "TZ=" + Variable("TZ");
  const char* variables[] = {"PATH=/usr/bin:/bin",
                             home.c_str(),
                             root.c_str(),
                             options.c_str(),
                             getenv("TZ") ? zone.c_str() : nullptr,
                             nullptr};
  return execle(program.c_str(), program.c_str(), nullptr, variables);
}

// sim/agent is the property list as it was when it was loaded. launchd.ts runs it.
int Launchctl(const string& key, const char* file) {
  if (key == "print") return Exists("agent") ? 0 : 113;
  if (key == "kickstart") return Kickstart();
  if (key == "bootout") {
    Write("agent-booted-out", std::to_string(RealSeconds()), O_TRUNC);
    return unlink((sim + "agent").c_str()) == 0 ? 0 : 3;
  }
  const bool isTooSoon = RealSeconds() - atof(Read("agent-booted-out").c_str()) < 0.5;
  if (Exists("agent") || Exists("agent-switched-off") || isTooSoon || link(file, (sim + "agent").c_str()) != 0) {
    Print("Bootstrap failed: 5: Input/output error\n", stderr);
    return 5;
  }
  return 0;
}

// It outlasts any timeout, and goes when its Mac does.
int Hang() {
  for (int looks = 0; looks < 300 && Exists(""); looks++) usleep(100000);
  return 0;
}

int Answer(int count, char** args) {
  string line = strrchr(args[0], '/') + 1, record;
  for (int index = 1; index < count; index++) {
    line += string(" ") + args[index];
    record += string(args[index]) + "\x1f";
  }
  const Call call = Recognize(line);
  const string key = call.key, reply = "replies/" + key;
  Write("calls", key + "\x1f" + std::to_string(getpid()) + "\x1f" + record + "\x1e");
  if (key == "sessions") Write("parents", std::to_string(caller) + "\n");
  if (key == "unknown") return 64;

  if (Exists(reply + ".hang")) return Hang();
  if (Exists(reply + ".signal")) raise(atoi(Read(reply + ".signal").c_str()));
  const bool isAboutProcesses = key == "processes" || key == "arguments" || key == "folders" || key == "listeners";
  if (!isAboutProcesses) Print(WithCounters(Read(reply + ".stdout"), key), stdout);
  Print(Read(reply + ".stderr"), stderr);
  if (const int status = atoi(Read(reply + ".exit").c_str())) return status;

  if (isAboutProcesses) return ShowProcesses(key, {args + 1, args + count});
  if (key == "mode" && !Exists(reply + ".stdout")) return ShowMode(args[2]);
  // caffeinate becomes the command that it is given, and leaves the assertion to a child.
  if (key == "own-assertion") return execl("/bin/cat", "/bin/cat", nullptr);
  if (key == "own-work") return execl("/usr/bin/yes", "/usr/bin/yes", nullptr);
  if (key == "own-terminal") {
    setenv("SIMULATED_DEV", (Variable("POWER_COMMANDS_SYSROOT") + "/dev").c_str(), 1);
    return execv((sim + "terminal").c_str(), args + 2);
  }
  if (key == "clang") {
    const string sdk = "-I" + sim + "sdk";
    return execlp("c++", "c++", sdk.c_str(), args[1], args[2], args[3], args[4], nullptr);
  }
  if (line.rfind("launchctl ", 0) == 0) return Launchctl(key, args[count - 1]);
  if (key == "lock-script" &&
      faccessat(AT_FDCWD, (string(args[6]) + "/Versions/A/login").c_str(), F_OK, AT_SYMLINK_NOFOLLOW) != 0) {
    Print("execution error: Error: macOS lacks the call that locks the screen. (-2700)\n", stderr);
    return 1;
  }
  if (key == "dialog" || key == "dialog-behind") return ShowDialog(atoi(args[5]), args[7]);
  while (key == "caffeinate" && getppid() == atoi(args[count - 1])) usleep(50000);
  const string event = key == "loginwindow" ? "aevt/" + line.substr(line.rfind("aevt") + 4, 4)
                       : call.event         ? call.event
                                            : "";
  // pmset complains, does nothing and still exits with 0.
  if (!event.empty() && !Exists(reply + ".stderr")) {
    Write("events", "{\"event\":\"" + event + "\",\"route\":\"" + key + "\"}\n");
  }
  return 0;
}

// Takes calls from standard input, for tool-server.ts. A call is its variables and then its arguments, from the path
// on. Its output is followed by its exit status. \x1f ends a field, and \x1e a call or an answer.
int Serve() {
  for (string call; getline(std::cin, call, '\x1e');) {
    if (fork() == 0) {
      std::vector<char*> args;
      std::istringstream fields(call);
      for (string field; getline(fields, field, '\x1f');) {
        if (args.empty() && field[0] != '/')
          putenv(strdup(field.c_str()));
        else
          args.push_back(strdup(field.c_str()));
      }
      const int status = Answer(args.size(), args.data());
      fflush(stdout);
      _exit(status);
    }
    int status;
    wait(&status);
    printf("\x1f%d\x1e", WIFEXITED(status) ? WEXITSTATUS(status) : 70);
    fflush(stdout);
  }
  return 0;
}

}  // namespace

int main(int count, char** args) {
  if (Variable("POWER_COMMANDS_SYSROOT").empty()) return 78;
  sim = Variable("POWER_COMMANDS_SYSROOT") + "/sim/";
  return Variable("SIMULATED_SERVER").empty() ? Answer(count, args) : Serve();
}
