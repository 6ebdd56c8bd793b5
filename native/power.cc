// Sends an Apple event to loginwindow, as in Apple's Technical Q&A QA1134, and locks the screen. Which event, and when,
// is up to the caller. There is no state here, so any number of workers can load it.
#include <dlfcn.h>
#include <napi.h>

#include "apple-events.h"

namespace {

// The tests look for this in the committed binary, to know which source it was built from.
__attribute__((used)) const char kSourceHash[] = "power-commands source " SOURCE_HASH;

constexpr long kTimeoutInTicks = 5 * 60;

struct Descriptor : AEDesc {
  Descriptor() : AEDesc{typeNull, nullptr} {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { AEDisposeDesc(this); }
};

// The last step that was reached, and its status. Zero is success.
struct Result {
  const char* step;
  int32_t status;
};

Result CreateEvent(uint32_t id, Descriptor& event) {
  const ProcessSerialNumber loginwindow{0, kSystemProcess};
  Descriptor address;
  const int16_t status = AECreateDesc(typeProcessSerialNumber, &loginwindow, sizeof loginwindow, &address);
  if (status != 0) return {"address", status};
  return {"create",
          AECreateAppleEvent(kCoreEventClass, id, &address, kAutoGenerateReturnID, kAnyTransactionID, &event)};
}

Result SendEvent(uint32_t id) {
  Descriptor event, reply;
  const Result created = CreateEvent(id, event);
  if (created.status != 0) return created;
  return {"send", AESendMessage(&event, &reply, kAENoReply, kTimeoutInTicks)};
}

Result BuildEvent(uint32_t id) {
  Descriptor event;
  return CreateEvent(id, event);
}

// The call is private, so it is looked up now: if it were linked, its absence would stop the addon from loading.
// The library stays open, as it may go on working after the call returns.
Result Lock(const char* path) {
  void* library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
  void* call = library ? dlsym(library, "SACLockScreenImmediate") : nullptr;
  if (!call) return {"find", -1};
  return {"lock", reinterpret_cast<int (*)()>(call)()};
}

Napi::Value ToObject(Napi::Env env, Result result) {
  Napi::Object object = Napi::Object::New(env);
  object.Set("step", result.step);
  object.Set("status", result.status);
  return object;
}

Napi::Value ThrowTypeError(Napi::Env env, const char* message) {
  Napi::TypeError::New(env, message).ThrowAsJavaScriptException();
  return env.Undefined();
}

// The only argument, or nothing if there is not exactly one string.
std::string OnlyString(const Napi::CallbackInfo& info) {
  return info.Length() == 1 && info[0].IsString() ? info[0].As<Napi::String>().Utf8Value() : "";
}

template <Result (*Run)(uint32_t)>
Napi::Value WithEventCode(const Napi::CallbackInfo& info) {
  const std::string code = OnlyString(info);
  bool valid = code.size() == 4;
  for (const char letter : code) valid = valid && letter >= ' ' && letter <= '~';
  if (!valid) return ThrowTypeError(info.Env(), "Expected one event code of four ASCII characters.");
  return ToObject(info.Env(), Run(FourCharCode(code.c_str())));
}

Napi::Value LockScreen(const Napi::CallbackInfo& info) {
  const std::string path = OnlyString(info);
  if (path.empty() || path.find('\0') != std::string::npos) {
    return ThrowTypeError(info.Env(), "Expected the path of one library.");
  }
  return ToObject(info.Env(), Lock(path.c_str()));
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("send", Napi::Function::New<WithEventCode<SendEvent>>(env));
  exports.Set("build", Napi::Function::New<WithEventCode<BuildEvent>>(env));
  exports.Set("lockScreen", Napi::Function::New<LockScreen>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(power, Init)
