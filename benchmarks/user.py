"""A simulated user, who speaks Streamlit's own protocol. Thirty browsers would overload a test."""

import json
import re
import time
import urllib.request
from contextlib import ExitStack, suppress
from http.cookies import SimpleCookie
from itertools import count
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect
from websockets.typing import Subprotocol

TIMEOUT_SECONDS = 300
# The second is its name in version 1.0, which `--beside` may run.
_SCORES_COMPONENTS = ("-follow_up_compare", "-news_compare")


class User:
    """With `first_screen`, the server takes this user for a browser that has not scrolled down.

    Otherwise it sends the whole page on each run, with every score and chart.
    """

    def __init__(self, url: str, page: str = "", first_screen: bool = False) -> None:
        self.url, self.page, self.first_screen = url, page, first_screen
        self.settings: dict[str, object] = {}
        self.errors: list[str] = []
        self.refused = False
        self.picture = ""  # the one that the list of images shows as chosen
        self.progress_notices: set[str] = set()
        self.seconds_to_psnr = 0.0  # in the last run, until the pictures and their PSNR had come
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with self._opener.open(f"{url}/_stcore/health") as response:
            self._token = SimpleCookie(response.headers["Set-Cookie"])["_streamlit_xsrf"].value
        self._cookie = {"Cookie": f"_streamlit_xsrf={self._token}"}
        self._open = ExitStack()
        connection = connect(
            f"{url.replace('http', 'ws')}/_stcore/stream",
            subprotocols=[Subprotocol("streamlit"), Subprotocol(self._token)],
            additional_headers=self._cookie,
            max_size=None,
            max_queue=None,  # Like a browser, it receives even while nothing reads.
            ping_interval=None,
            proxy=None,
        )
        self._socket = self._open.enter_context(connection)
        self._session = self._secret = self._unseen_page = ""
        self._is_running = False
        self._uploaders: dict[str, str] = {}
        self._numbers, self._visit, self._started = count(), -1, 0.0

    def close(self) -> None:
        self._open.close()

    def change(self, **settings: object) -> float:
        """Change settings. Returns the seconds until the page is complete."""
        self.settings |= settings
        self._visit += 1
        return self._run(BackMsg())

    def start_change(self, seconds: float, **settings: object) -> None:
        """Change settings, and read the page only for this long. The next change interrupts it."""
        self.settings |= settings
        self._visit += 1
        self._send_run(BackMsg())
        self._read_for(seconds)

    def is_still_running(self) -> bool:
        self._read_for(0.2)
        return self._is_running

    def upload(self, content: bytes, name: str = "photo.jpg", slot: str = "image") -> float:
        return self.open_sent([self.send(content, name)], slot)

    def send(self, content: bytes, name: str) -> dict[str, Any]:
        """The first half of an upload. The server holds the file, but no run has seen it yet."""
        if self.first_screen and len(content) > 20e6:
            self.ask("uploads", len(content))  # As a browser does, so that the server makes room.
        request = BackMsg()
        request.file_urls_request.file_names.append(name)
        request.file_urls_request.session_id = self._session
        self._socket.send(request.SerializeToString())
        while not (reply := self._receive()).HasField("file_urls_response"):
            pass
        (urls,) = reply.file_urls_response.file_urls

        opening = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        headers = {"Content-Type": "multipart/form-data; boundary=cut", "X-Xsrftoken": self._token}
        body = opening.encode() + content + b"\r\n--cut--\r\n"
        put = urllib.request.Request(
            self.url + urls.upload_url, body, headers | self._cookie, method="PUT"
        )
        self._opener.open(put).close()
        return {"name": name, "size": len(content), "file_id": urls.file_id, "file_urls": urls}

    def open_sent(self, files: list[dict[str, Any]], slot: str) -> float:
        message = BackMsg()
        widget = message.rerun_script.widget_states.widgets.add(id=self._uploaders[slot])
        for file in files:
            widget.file_uploader_state_value.uploaded_file_info.add(**file)
        return self._run(message)

    def download(self, key: str) -> bytes:
        """Press the button with this key, as ui/widgets/downloads.js does. Needs `first_screen`."""
        number, pieces = self.order(key)
        content = b"".join(self.ask("piece", number, index) for index in range(pieces))
        self.ask("done", number)
        return content

    def order(self, key: str) -> tuple[int, int]:
        """Have a download made. Returns its number, and how many pieces it has."""
        number = next(self._numbers)
        while (status := json.loads(self.ask("download", number, key, "")))["state"] != "ready":
            if status["state"] == "failed":
                raise RuntimeError(status["problem"])
            if status["state"] == "needs page":
                self._run(BackMsg())
            time.sleep(0.2)
        return number, status["pieces"]

    def ask(self, *request: object) -> bytes:
        name = ".".join(map(str, ("lab", self._secret, next(self._numbers), *request)))
        with self._opener.open(f"{self.url}/media/{name}") as response:
            return response.read()

    def _run(self, message: BackMsg) -> float:
        self._started = time.perf_counter()
        self._request_run(message)
        if self._unseen_page:  # A new visitor gets the rest of the page once the pictures show.
            message = BackMsg()
            seen = json.dumps({"seen": True})
            message.rerun_script.widget_states.widgets.add(id=self._unseen_page, json_value=seen)
            self._unseen_page = ""
            self._request_run(message)
        return time.perf_counter() - self._started

    def _send_run(self, message: BackMsg) -> None:
        # The first visit has no number. With one, the server would wait to restore a lost session.
        visit = {"visit": self._visit} if self.first_screen and self._visit > 0 else {}
        run = message.rerun_script
        run.query_string, run.page_name = urlencode(self.settings | visit), self.page
        if self.first_screen:
            run.context_info.url = f"{self.url}/{self.page}"
        self._socket.send(message.SerializeToString())
        self._is_running = True

    def _request_run(self, message: BackMsg) -> None:
        self._send_run(message)
        while self._is_running:
            self._receive()

    def _read_for(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        with suppress(TimeoutError):
            while (left := deadline - time.monotonic()) > 0:
                self._receive(left)

    def _receive(self, seconds: float = TIMEOUT_SECONDS) -> ForwardMsg:
        reply = ForwardMsg.FromString(self._socket.recv(seconds, decode=False))
        element = reply.delta.new_element
        if reply.HasField("script_finished"):
            self._is_running = reply.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
        self._session = reply.new_session.initialize.session_id or self._session
        if reply.HasField("page_info_changed"):  # Or the next change would undo the upload.
            self.settings = dict(parse_qsl(reply.page_info_changed.query_string))
        if element.HasField("bidi_component"):
            self._read_component(element.bidi_component.id, element.bidi_component.bytes)
        if slot := re.search(r"uploader_(\w+)_\d+$", element.file_uploader.id):
            self._uploaders[slot[1]] = element.file_uploader.id
        if element.HasField("exception"):
            self.errors.append(element.exception.message)
        if "source_" in element.selectbox.id:
            self.picture = element.selectbox.options[element.selectbox.default]
        if re.search("memory for uploads is full|INTERP_LAB_MEMORY_MB", element.alert.body):
            self.refused = True
        elif element.alert.format in (element.alert.ERROR, element.alert.WARNING):
            self.errors.append(element.alert.body)
        if element.HasField("progress"):
            self.progress_notices.add(element.progress.text)
        return reply

    def _read_component(self, identity: str, packed: bytes) -> None:
        def message() -> dict[str, Any]:
            return json.loads(packed[4 : 4 + int.from_bytes(packed[:4], "little")])

        if identity.endswith(_SCORES_COMPONENTS):
            self.seconds_to_psnr = time.perf_counter() - self._started
        elif identity.endswith("-unseen_page"):
            self._unseen_page = identity
        elif identity.endswith("-transfers"):
            self._secret = message()["secret"]
        elif identity.endswith("-address") and self.first_screen:
            self.settings = dict(parse_qsl(urlsplit(message()["link"]).query))
