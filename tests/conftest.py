import os

import checkout

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
checkout.import_package()
